"""What a class's marks show: statistics, clusters and look-alikes."""

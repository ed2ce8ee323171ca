"""From a table, or a folder of files, to each student's attempts."""

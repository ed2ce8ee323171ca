"""The words that students put round a value, in English and Italian, in lower case."""


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


# With one of these, the number is not the answer, wherever the word stands.
CHANGING = _words("""
not never isn't isnt wasn't doesn't cannot wrong incorrect false except unless nor neither half
halved halving halves twice double doubled doubling thrice triple tripled treble quadruple
quadrupled quarter quarters third thirds fifth fifths tenth tenths hundredth hundredths thousandth
thousandths millionth millionths dozen dozens hundred hundreds thousand thousands million millions
billion billions squared square cubed cube cubic sqrt inverse reciprocal inverted negated minus plus
times multiplied divided less more fewer greater smaller larger bigger least than non mai sbagliato
sbagliata errato errata falso tranne né metà meta mezzo mezza doppio doppia raddoppiato raddoppiata
dimezzato dimezzata triplo tripla terzo terzi quarto quarti decimo decimi centesimi millesimi
dozzina dozzine cento centinaia mille mila migliaia milione milioni miliardo miliardi quadrato
quadrati quadro quadri cubo cubi radice inverso reciproco meno più piu volte diviso divisa
moltiplicato moltiplicata almeno oltre
""")

# After a value these change it too, or add a second answer. In a label they do no harm.
CHANGING_AFTER = _words("""
most fino inferiore superiore diverso diversa excess surplus fraction multiple hourly daily weekly
monthly yearly annually eccesso difetto per every or either maybe perhaps possibly but if no extra
additional too short off apart higher negative zero two three four five six seven eight nine ten
twenty percent factor raised exponent kilo mega milli micro centi giga error ogni o oppure forse ma
se negativo negativa maggiore minore due tre quattro cinque sette otto nove dieci venti fattore
elevato elevata errore
""")

# "5 °C above ambient" is a difference, and no temperature.
RELATIVE = _words("""
above below over under rise drop increase decrease difference change hotter colder warmer cooler up
down sopra sotto aumento calo differenza salto
""")

# These give a place after a length or an angle. After anything else they compare two values.
COMPARING = _words("""
above below over under beyond top sopra sotto
""")

# At the end of a phrase these are a power or a bound: "to the fourth", "al massimo".
NOT_LAST = _words("""
second fourth fifth power seconda terza quarta quinta potenza massimo minimo max min
""")

# These may stand between a sentence and its value: "it stops after 2 s".
LEADING = _words("""
at after in need needs needed require requires take takes get gets got obtain find has have with
lasts reaches travels weighs dopo con serve servono occorre occorrono impiega dura percorre pesa ha
""")

# These open a phrase of place or sort, and must be followed by something: "at A", "di trazione".
PREPOSITIONS = _words("""
at on in of to from for with about along around towards toward into onto through across against
between above below under over behind beyond inside outside near after before during as by away out
relative w wrt when is the a ad al allo alla all ai agli alle su sul sullo sulla sull sui sugli
sulle nel nello nella nell nei negli nelle di del dello della dell dei degli delle da dal dallo
dalla dall dai dalle d con verso lungo contro tra fra sopra sotto rispetto attorno intorno dopo
prima durante come quando senso è
""")

DIRECTIONS = _words("""
same stesso stessa up down left right north south east west northeast northwest southeast southwest
ne nw se sw cw ccw acw anti counter horizontal vertical axial radial tangential normal perpendicular
parallel opposite uphill downhill upstream downstream upslope downslope above below inside outside
away out ahead positive directed pointed centripetal centrifugal lateral longitudinal transverse su
giù giu destra sinistra alto basso nord sud est ovest orario oraria antiorario antioraria avanti
indietro orizzontale verticale assiale radiale tangenziale normale perpendicolare parallelo
parallela opposto opposta concorde discorde positivo positiva diretto diretta rivolto rivolta
centripeta centrifuga sopra sotto
""")

SORTS = _words("""
von mises tresca principal tension tensile compression compressive shear torsion torsional hoop
thrust push pull drag lift friction frictional static kinetic dynamic potential elastic thermal
electrical mechanical heat work force torque moment couple load weight mass stress strain pressure
power energy speed velocity acceleration deceleration retardation reaction resultant net total
overall each apiece average mean max maximum minimum peak rms ac dc gauge gage absolute abs nominal
effective equivalent initial final input output lost loss gain gained dissipated absorbed released
stored required needed applied transmitted delivered supplied generated consumed exerted measured
done used elapsed long wide high tall deep thick diameter dia radius length width height depth
thickness distance rise drop increase decrease elongation extension deflection efficiency efficient
magnitude constant tight slack attractive repulsive lag lead later exact trazione compressione
taglio torsione flessione tirante puntone teso tesa compresso compressa attrito statico statica
dinamico dinamica forza coppia momento carico peso massa potenza energia lavoro calore velocità
accelerazione decelerazione reazione netto netta totale totali complessivo complessiva complessivi
ciascuno ciascuna medio media massimo massima minimo minima efficace efficaci assoluti assoluta
relativi relativa nominale iniziale finale dissipato dissipata dissipati assorbita assorbiti persi
ceduti richiesta richiesti necessari necessaria applicata applicato motrice diametro raggio esatti
""")

# What a pure number may count.
COUNTED = _words("""
tooth teeth plate plates disc discs disk disks face faces surface surfaces pair pairs pad pads shoe
shoes bolt bolts screw screws rivet rivets pin pins key keys belt belts rope ropes strand strands
coil coils spring springs link links pitches pulley pulleys gear gears stage stages bearing bearings
ball balls roller rollers wheel wheels thread threads start starts stop stops engagement engagements
operations strokes steps pieces parts items people persons trips cells poles holes bars wires layers
dente denti disco dischi faccia facce superficie superfici coppie pattini ceppi bullone bulloni vite
viti chiodi rivetti perni cinghia cinghie funi trefoli spira spire molle maglie pulegge ruote stadi
cuscinetti sfere rulli filetti principi avviamenti frenate arresti innesti manovre pezzi persone
poli fori barre fili strati lamelle
""")

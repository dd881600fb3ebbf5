## The outline

tagline = Will the disease spread? Slide and see.
language = Language
model = Model
scenario = Scenario
own-model = Your own model
link-cannot-open = This link cannot be opened
open-example = Open an example instead
worker-failed = The calculation could not be run. Your values are kept; reload the page to try again.
plot-failed = The figure could not be drawn. Check the connection and reload the page.

## Values

values = Values
parameters = Parameters
parameter-to-slide = Parameter to slide
starting-values = Starting values
time-span = Time span
all-values = All values
fold = Close
reset-all = Reset
reset-one = Reset { $name }
ours = our value
ours-explained = “Our value” marks a value that is not from the paper.
read-as-thousands = Read as { $value }, with the mark separating thousands.
read-as-decimal = Read as a decimal, { $value }.
use-other-reading = Use { $other } instead

## Curves

curves = Over time
curves-of = Curves of { $names } over time
log-scale = Log scale
one-figure-each = One figure each

## The map

map = Where R₀ crosses 1
map-explained = The level sets of R₀ over two parameters. The disease spreads in the red and dies out in the blue. The ring is the current values; click or tap to move it.
map-pairs = Ready-made pairs
map-across = Across
map-up = Up
range-from = from
range-to = to
map-fit = Fit to the point and the threshold
map-progress = Refining the map
map-no-r0 = No R₀
map-grey = Grey cells have no R₀. { $reason }
map-point-outside = The current values lie outside this map.
map-all-below = R₀ is below 1 everywhere on this map.
map-all-above = R₀ is above 1 everywhere on this map.

## The model

diagram = Transfer diagram
diagram-and-equations = Diagram and equations
diagram-explained = Thick arrows count as new infections. Dashed arrows show who infects whom.
diagram-left-out = Dashed arrows left out for lack of room: { $count }
source-and-assumptions = Source and assumptions
accepted-in = Accepted in { $year }.
not-a-forecast = A model scenario is not a forecast: it shows only what follows from these equations and values.

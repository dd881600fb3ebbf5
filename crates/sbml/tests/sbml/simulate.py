"""Validates the SBML on standard input with libSBML, and prints libRoadRunner's curves as CSV.

Arguments: the last time and the number of points.
"""

import sys

import libsbml
import roadrunner

sbml = sys.stdin.buffer.read().decode()
document = libsbml.readSBMLFromString(sbml)
document.checkConsistency()
problems = [document.getError(index) for index in range(document.getNumErrors())]
errors = [problem.getMessage() for problem in problems if problem.isError() or problem.isFatal()]
if errors:
    sys.exit("\n".join(errors))

species = [species.getId() for species in document.getModel().getListOfSpecies()]
runner = roadrunner.RoadRunner(sbml)
runner.integrator.relative_tolerance = 1e-11
runner.integrator.absolute_tolerance = 1e-12
runner.integrator.maximum_num_steps = 1_000_000
print(",".join(species))
for row in runner.simulate(0, float(sys.argv[1]), int(sys.argv[2]), species):
    print(",".join(repr(float(value)) for value in row))

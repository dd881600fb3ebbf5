sbml-at = In { $place }: { $cause }
sbml-too-large = The SBML file is larger than { $name } MB.
sbml-too-complex = The elements or formulas are too long or nested too deeply, or a function calls itself.
sbml-not-xml = The file cannot be read as XML: { $name }.
sbml-not-sbml = The file is XML but holds no SBML model.
sbml-level = SBML Level { $name } is not read. Convert the file to Level 2 or 3.
sbml-package = The model needs the SBML package "{ $name }", which is not supported.
sbml-unsupported = SBML's "{ $name }" is not supported.
sbml-delay = An event's "delay" is supported only when it is 0.
sbml-event-order = With { $name }="false" the result depends on the order of simultaneous events, which is not supported.
sbml-varying-size = Setting a concentration or its rate while the size of compartment "{ $name }" changes in this way is not supported.
sbml-missing = "{ $name }" is missing.
sbml-malformed = "{ $name }" is not written as SBML requires.
sbml-not-finite = "{ $name }" is not a finite number.
sbml-unknown-name = "{ $name }" is not declared in the file.
sbml-no-value = "{ $name }" is needed but has no value.
sbml-conflict = "{ $name }" is declared twice, or set in ways that contradict each other.
sbml-text = The SBML model cannot be used. { $problem }

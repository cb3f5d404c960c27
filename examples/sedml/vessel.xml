<?xml version="1.0" encoding="UTF-8"?>
<sbml xmlns="http://www.sbml.org/sbml/level3/version2/core" level="3" version="2">
  <model id="vessel" name="A vessel that is fed and drained">
    <listOfCompartments>
      <compartment id="volume" size="2" constant="true"/>
    </listOfCompartments>
    <listOfSpecies>
      <species id="X" compartment="volume" initialConcentration="0" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
    </listOfSpecies>
    <listOfParameters>
      <parameter id="feed" value="1" constant="true"/>
    </listOfParameters>
    <listOfReactions>
      <reaction id="exchange" reversible="true">
        <listOfProducts>
          <speciesReference species="X" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply><minus/><ci>feed</ci><ci>X</ci></apply>
          </math>
        </kineticLaw>
      </reaction>
    </listOfReactions>
  </model>
</sbml>

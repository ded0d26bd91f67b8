<ParameterList name="Argand">
  <Parameter name="Method" type="string" value="auto"/>
  <Parameter name="Tolerance" type="double" value="1e-08"/>
  <Parameter name="Maximum Iterations" type="int" value="1000"/>
  <Parameter name="Restart" type="int" value="0"/>
  <Parameter name="Outer Iteration" type="string" value="auto"/>
  <Parameter name="Alpha" type="double" value="0"/>
  <Parameter name="Beta" type="double" value="0.1"/>
  <Parameter name="Preconditioner Damping" type="string" value="auto"/>
  <Parameter name="Inner Iteration" type="string" value="chebyshev"/>
  <Parameter name="Inner Tolerance" type="double" value="0.01"/>
  <Parameter name="Inner Maximum Iterations" type="int" value="20"/>
  <Parameter name="Innermost" type="string" value="muelu"/>
  <Parameter name="Ifpack2 Type" type="string" value="RELAXATION"/>
  <Parameter name="Direct Solver" type="string" value="auto"/>
  <Parameter name="Precision" type="string" value="auto"/>
  <Parameter name="Coarse Size" type="int" value="0"/>
  <Parameter name="Coarse Rows Per Rank" type="int" value="2000"/>
  <Parameter name="Memory Limit" type="double" value="0"/>
  <Parameter name="Sweep Method" type="string" value="adaptive"/>
  <Parameter name="Sweep Basis Size" type="int" value="0"/>
  <ParameterList name="MueLu">
  </ParameterList>
  <ParameterList name="RefMaxwell">
  </ParameterList>
  <ParameterList name="Ifpack2">
  </ParameterList>
  <ParameterList name="Belos">
  </ParameterList>

</ParameterList>

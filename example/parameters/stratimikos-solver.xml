<!-- Argand as the linear solver. -->
<ParameterList name="Stratimikos">
  <Parameter name="Linear Solver Type" type="string" value="Argand"/>
  <ParameterList name="Linear Solver Types">
    <ParameterList name="Argand">
      <Parameter name="Method" type="string" value="auto"/>
      <Parameter name="Tolerance" type="double" value="1e-8"/>
    </ParameterList>
  </ParameterList>
</ParameterList>

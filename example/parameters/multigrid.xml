<!-- For large models with smooth low modes: acoustics and solids. -->
<ParameterList name="Argand">
  <Parameter name="Method" type="string" value="multigrid"/>
  <Parameter name="Tolerance" type="double" value="1e-9"/>
  <Parameter name="Maximum Iterations" type="int" value="500"/>
</ParameterList>

<!-- For small models, shells and beams. -->
<ParameterList name="Argand">
  <Parameter name="Method" type="string" value="direct"/>
</ParameterList>

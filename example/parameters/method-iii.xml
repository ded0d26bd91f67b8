<!-- The paper's Method III, around a cycle that MueLu builds from the sublist. -->
<ParameterList name="Argand">
  <Parameter name="Method" type="string" value="III"/>
  <Parameter name="Inner Tolerance" type="double" value="0.01"/>
  <Parameter name="Innermost" type="string" value="muelu"/>
  <ParameterList name="MueLu">
    <Parameter name="coarse: max size" type="int" value="200"/>
  </ParameterList>
</ParameterList>

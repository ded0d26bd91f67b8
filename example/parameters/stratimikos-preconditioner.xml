<!-- Argand's multigrid as the preconditioner of Belos's GMRES. -->
<ParameterList name="Stratimikos">
  <Parameter name="Linear Solver Type" type="string" value="Belos"/>
  <ParameterList name="Linear Solver Types">
    <ParameterList name="Belos">
      <Parameter name="Solver Type" type="string" value="Pseudo Block GMRES"/>
      <ParameterList name="Solver Types">
        <ParameterList name="Pseudo Block GMRES">
          <Parameter name="Convergence Tolerance" type="double" value="1e-9"/>
        </ParameterList>
      </ParameterList>
    </ParameterList>
  </ParameterList>
  <Parameter name="Preconditioner Type" type="string" value="Argand"/>
  <ParameterList name="Preconditioner Types">
    <ParameterList name="Argand">
      <Parameter name="Method" type="string" value="multigrid"/>
    </ParameterList>
  </ParameterList>
</ParameterList>

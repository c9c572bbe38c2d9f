/** The backend "gurobi". It exports nothing: ask for it by name. */
module org.cardopt.backend.gurobi {
  requires gurobi;
  requires org.cardopt.core;

  provides org.cardopt.backend.Backend with
      org.cardopt.backend.gurobi.GurobiBackend;
}

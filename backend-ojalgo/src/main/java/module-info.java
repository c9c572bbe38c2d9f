/** The open default engine, found by the name "ojalgo". It exports nothing. */
module org.cardopt.backend.ojalgo {
  requires org.cardopt.core;
  requires ojalgo;

  provides org.cardopt.backend.Backend with
      org.cardopt.backend.ojalgo.OjAlgoBackend;
}

/** The backend "ipopt". It exports nothing: ask for it by name. */
module org.cardopt.backend.ipopt {
  requires com.sun.jna;
  requires org.cardopt.core;

  opens org.cardopt.backend.ipopt to
      com.sun.jna;

  provides org.cardopt.backend.Backend with
      org.cardopt.backend.ipopt.IpoptBackend;
}

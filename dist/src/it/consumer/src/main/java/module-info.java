module com.example.consumer {
  requires org.cardopt.portfolio;
  requires org.dhatim.fastexcel;
}

module org.example {
    requires org.ipla.prox;
}

// The posteriors of Posterior.java, in one program so that it is compiled once.
data {
  int kind;
  int d;
  int n;
  vector[n] t;
  vector[n] y;
}
transformed data {
  int counts[n];
  matrix[n, 3] powers = append_col(t, append_col(t .* t, t .* t .* t));
  for (i in 1:n) {
    counts[i] = 0;
    while (counts[i] + 0.5 < y[i]) counts[i] += 1;
  }
}
parameters {
  vector[d] x;
}
model {
  if (kind == 1) {
    counts ~ poisson_log(x[1] + powers * x[2:4]);
  } else if (kind == 2) {
    counts ~ bernoulli_logit(x[1] + x[2] * t);
  } else if (kind == 3) {
    y ~ normal(x[1] + x[2] * t, exp(x[3]));
    target += cauchy_lpdf(exp(x[3]) | 0, 2.5) + x[3];
  } else {
    y ~ normal(x[9] + exp(x[10]) * x[1:8], t);
    target += std_normal_lpdf(x[1:8]) + normal_lpdf(x[9] | 0, 5) + cauchy_lpdf(exp(x[10]) | 0, 5) + x[10];
  }
}

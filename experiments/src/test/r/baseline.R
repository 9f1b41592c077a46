# Stan with its defaults on the benchmark's posteriors. It takes the file of their data and a number of seeds, and prints
# each run's least bulk ESS, its gradients, and the seconds that Stan reports for warm-up and sampling.
arguments <- commandArgs(trailingOnly = TRUE)
# Debian keeps Boost with the system's headers, where rstan does not look.
if (!dir.exists(rstan::rstan_options("boost_lib"))) rstan::rstan_options(boost_lib = "/usr/include")
model <- rstan::stan_model("experiments/src/test/r/posteriors.stan")
for (data in dget(arguments[1])) {
  for (seed in seq_len(as.integer(arguments[2]))) {
    fit <- suppressWarnings(rstan::sampling(model, data = data, seed = seed, cores = 1, refresh = 0))
    ess <- min(apply(as.array(fit, pars = "x"), 3, posterior::ess_bulk))
    gradients <- sum(sapply(rstan::get_sampler_params(fit), function(chain) sum(chain[, "n_leapfrog__"])))
    cat("cost", ess, gradients, sum(rstan::get_elapsed_time(fit)), "\n")
  }
}

# Writes random data sets, and what survreg and glm make of them, for RegressionAgainstRTests. Usage: Rscript make.R [SETS]
library(survival)
sets <- as.integer(c(commandArgs(TRUE), 6)[1])
set.seed(16)
drop <- qchisq(0.8, 1) / 2
expected <- NULL
note <- function(set, model, what, name, value) expected <<- rbind(expected, data.frame(set, model, what, name, value))

conditions <- function(n) {
  levels_of <- function(names) factor(c(names, sample(names, n - length(names), TRUE)), names)
  data.frame(site = levels_of(c("North", "East", "South")), crew = sample(levels_of(c("Day", "Night"))), load = round(runif(n, 10, 50), 1))
}
effect <- function(d) rnorm(3, 0, 0.4)[d$site] + rnorm(2, 0, 0.3)[d$crew] + rnorm(1, 0, 0.02) * d$load

# fit(x, offset) gives the coefficients, their errors and the log-likelihood. Limits come from holding a coefficient as an offset.
record <- function(set, model, d, fit, sign) {
  d$crew <- factor(d$crew, unique(d$crew))
  x <- model.matrix(~ site + crew + load, d)
  full <- fit(x, rep(0, nrow(x)))
  note(set, model, "log_likelihood", "", full$loglik)
  for (j in 2:ncol(x)) {
    name <- sub("^(site|crew)", "\\1:", colnames(x)[j])
    gap <- function(b) full$loglik - fit(x[, -j], b * x[, j])$loglik - drop
    limits <- sapply(c(-2.5, 2.5), function(k) uniroot(gap, sort(full$coef[j] + c(0, k) * full$se[j]), tol = 1e-11)$root)
    note(set, model, c("estimate", "standard_error", "lower", "upper"), name, c(sign * full$coef[j], full$se[j], sort(sign * limits)))
  }
  for (f in 1:3) {
    note(set, model, "statistic", c("site", "crew", "load")[f], 2 * (full$loglik - fit(x[, attr(x, "assign") != f], rep(0, nrow(x)))$loglik))
  }
}

lives <- counts <- NULL
for (set in 1:sets) {
  d <- conditions(sample(30:60, 1))
  life <- 100 * exp(effect(d)) * rweibull(nrow(d), runif(1, 0.7, 3))
  stop <- quantile(life, 0.8) * runif(nrow(d), 0.7, 2)
  width <- median(life) / 2
  inspected <- life < stop & runif(nrow(d)) < (set %% 3) / 2
  d$lower <- signif(ifelse(inspected, floor(life / width) * width, pmin(life, stop)), 4)
  d$upper <- signif(ifelse(inspected, ceiling(life / width) * width, ifelse(life < stop, life, NA)), 4)
  y <- Surv(ifelse(d$lower == 0, NA, d$lower), d$upper, type = "interval2")
  for (model in c("exponential", "weibull", "lognormal")) {
    record(set, model, d, sign = 1, function(x, held) {
      m <- survreg(y ~ x - 1 + offset(held), dist = model, control = survreg.control(maxiter = 200, rel.tolerance = 1e-13))
      list(coef = unname(coef(m)), se = unname(sqrt(diag(vcov(m)))), loglik = tail(m$loglik, 1))
    })
  }
  lives <- rbind(lives, cbind(set, d))

  d <- conditions(sample(12:24, 1))
  d$miles <- round(runif(nrow(d), 2000, 9000))
  d$failures <- rpois(nrow(d), d$miles / 500 * exp(-effect(d)))
  record(set, "poisson", d, sign = -1, function(x, held) {
    m <- glm(d$failures ~ x - 1 + offset(held + log(d$miles)), family = poisson, control = glm.control(epsilon = 1e-13))
    list(coef = unname(coef(m)), se = unname(sqrt(diag(vcov(m)))), loglik = c(logLik(m)))
  })
  counts <- rbind(counts, cbind(set, d))
}

expected$value <- signif(expected$value, 9)
write.csv(lives, "simulated-lives.csv", row.names = FALSE, quote = FALSE, na = "")
write.csv(counts, "simulated-counts.csv", row.names = FALSE, quote = FALSE)
write.csv(expected, "from-r.csv", row.names = FALSE, quote = FALSE)

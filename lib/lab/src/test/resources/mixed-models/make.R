# Writes the simulated rows and lmerTest's answers that MixedModelTest holds Pleth to.
# Run it in this folder: Rscript make.R
suppressMessages({library(lmerTest); library(emmeans)})
emm_options(lmer.df = "satterthwaite")
set.seed(1)

people <- data.frame(subject = sprintf("s%02d", 1:18), sex = rep(c("M", "F"), 9),
                     age = round(runif(18, 20, 70)), site = rep(c(10, 2, 1), each = 6), own = rnorm(18))
rows <- merge(people, expand.grid(condition = c("task", "rest", "Paced"), run = 1:2))
rows$condition <- as.character(rows$condition)
rows$rate <- round(14 + 2 * rows$own + rnorm(nrow(rows), sd = 3), 2)
rows$y <- round(exp(5 + 0.6 * rows$own + 0.3 * (rows$condition == "task") * (1 + (rows$sex == "M"))
                    - 0.01 * rows$age + rnorm(nrow(rows), sd = 0.4)), 2)
noise <- rnorm(nrow(rows))
rows$noise <- round(noise - 0.9 * ave(noise, rows$subject), 3)
rows$own <- NULL
uneven <- rows[sort(sample(nrow(rows), 66)), ]
uneven$rate[c(3, 20)] <- NA
write.csv(rows, "balanced.csv", row.names = FALSE, quote = FALSE)
write.csv(uneven, "unbalanced.csv", row.names = FALSE, quote = FALSE, na = "")

formulas <- c("y ~ condition + (1 | subject)",
              "log(y) ~ condition * sex + age + (1 | subject)",
              "log(y) ~ rate * condition + factor(site) + (1 | subject)",
              "sqrt(y) ~ condition * sex * rate + (1 | subject)",
              "noise ~ condition + sex + (1 | subject)",
              "log(y) ~ condition + log10(age)")
answers <- NULL
for (name in c("balanced", "unbalanced")) for (formula in formulas) {
  data <- read.csv(paste0(name, ".csv"))
  # R's order of levels follows its locale. This is that of English.
  data$condition <- factor(data$condition, c("Paced", "rest", "task"))
  add <- function(part, term, estimate, se, df, p)
    answers <<- rbind(answers, data.frame(data = name, formula, part, term, estimate, se, df, p))
  mixed <- grepl("|", formula, fixed = TRUE)
  fit <- suppressMessages(if (mixed) lmer(as.formula(formula), data) else lm(as.formula(formula), data))
  own <- coef(summary(fit))
  add("table", rownames(own), own[, 1], own[, 2], if (mixed) own[, "df"] else fit$df.residual, own[, ncol(own)])
  if (mixed) {
    tests <- anova(fit)
    add("anova", rownames(tests), tests[["F value"]], tests$NumDF, tests$DenDF, tests[["Pr(>F)"]])
    sds <- as.data.frame(VarCorr(fit))
    add("variances", sds$grp, sds$sdcor, NA, NA, NA)
  }
  steps <- list(c(-1, 1, 0), c(-1, 0, 1), c(0, -1, 1))
  pairs <- suppressMessages(summary(contrast(emmeans(fit, "condition", data = na.omit(data[all.vars(as.formula(formula))])),
                                             setNames(steps, 1:3), adjust = "holm")))
  add("contrasts", as.character(pairs$contrast), pairs$estimate, pairs$SE, pairs$df, pairs$p.value)
}
answers[5:8] <- signif(answers[5:8], 10)
write.csv(answers, "lmertest.csv", row.names = FALSE, na = "")

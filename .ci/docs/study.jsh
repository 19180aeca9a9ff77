// %% [markdown]
// # The manual's study.ipynb, on simulated data
// %% tags=["parameters"]
String file = "mine.csv";
// %%
Estimators.resonator().track(read(file).ppg())

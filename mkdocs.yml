site_name: hxcore
site_description: Rate, design and optimise double-pipe (hairpin) heat exchangers
use_directory_urls: false  # So that the built site also opens from disk.
hooks: [.ci/site_pages.py]
watch: [README.md, CHANGELOG.md, CONTRIBUTING.md]
extra_css: [site.css]

theme:
  name: material
  font: false  # Its fonts would come from the network.
  palette: {primary: blue grey, accent: deep orange}
  icon: {logo: material/pipe}
  features: [content.code.copy, navigation.footer, navigation.sections, toc.follow]

validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn

markdown_extensions:
  - pymdownx.highlight
  - pymdownx.superfences
  - toc: {permalink: true, toc_depth: 3}

plugins:
  - search

nav:
  - Overview: README.md
  - Tutorials:
      - first-design.md
      - existing-exchanger.md
      - first-plugin.md
      - glossary.md
  - Running it:
      - workbench.md
      - command-line.md
      - python.md
      - sweeps.md
      - operating-points.md
      - Optuna: optuna.md
  - Describing a job:
      - study-file.md
      - quantities.md
      - tables.md
      - studies.md
      - fouling.md
      - hardware.md
      - fluids.md
      - liquids.md
      - mixtures.md
  - Using the answer:
      - warnings.md
      - buying.md
      - reports.md
      - results.md
  - Your own knowledge:
      - plugins.md
      - rules.md
      - fitting.md
  - Equations and evidence:
      - methods.md
      - correlations.md
      - validation.md
      - performance.md
  - reference.md
  - The project:
      - CHANGELOG.md
      - CONTRIBUTING.md
      - architecture.md
      - Licence: LICENSE.md

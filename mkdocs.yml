# `mkdocs serve` shows the manual, and `mkdocs build` writes it to build/site.
site_name: Roundwise
site_dir: build/site
strict: true
use_directory_urls: false
hooks: [docs/site/hooks.py]
watch: [README.md, CONTRIBUTING.md]
exclude_docs: site/
not_in_nav: source/
validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn

theme:
  name: readthedocs
  highlightjs: false

markdown_extensions:
  - pymdownx.highlight
  - pymdownx.superfences
  - toc:
      permalink: true
      toc_depth: 3

plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [.]
          options:
            extensions: [griffe_sphinx, docs/site/doctests.py]
            preload_modules: [scenarios, algorithms, actors, transport]
            heading_level: 3
            show_root_heading: true
            show_root_full_path: false
            show_source: false
            inherited_members: true
            filters: ["!^_"]
            members_order: source
            merge_init_into_class: true
            separate_signature: true
            show_signature_annotations: true
            docstring_section_style: list
            docstring_options: {warn_missing_types: false, warn_unknown_params: false}

nav:
  - Roundwise: index.md
  - Write an algorithm:
      - tutorial.md
      - model.md
      - examples.md
      - blocks.md
  - Test it:
      - checking.md
      - comparing.md
  - Other models:
      - faults.md
      - asynchrony.md
      - synchronizer.md
      - changing.md
  - Color a graph:
      - choosing.md
      - channels.md
      - exams.md
      - palettes.md
  - Study the paper:
      - algorithms.md
      - paper.md
  - Use your own files:
      - formats.md
      - tables.md
      - scenarios.md
  - See what happened:
      - logs.md
      - report.md
  - Run large graphs:
      - mpi.md
      - performance.md
  - Look it up:
      - glossary.md
      - reference.md
  - Change Roundwise:
      - contributing.md
      - architecture.md

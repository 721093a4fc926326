# conda env create --file environment/conda.yml && conda activate dyngal
name: dyngal
channels:
  - conda-forge
dependencies:
  - openjdk=17
  - maven=3.9
  - python=3.12
  - pip
  - pip:
      - -r requirements.txt

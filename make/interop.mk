# The Python of an installed SageMath. Without one, the wheel's extra brings passagemath.
SAGE_PYTHON ?=
SAGE_VENV := $(BUILD)/venv-$(if $(SAGE_PYTHON),installed-)sage
SAGE_INSTALL := $(SAGE_VENV)/bin/pip install --quiet --disable-pip-version-check

.PHONY: sage-venv interop old-sage
sage-venv: wheel
	test -x $(SAGE_VENV)/bin/pip || $(or $(SAGE_PYTHON),$(PYTHON)) -m venv $(if $(SAGE_PYTHON),--system-site-packages) $(SAGE_VENV)
	$(SAGE_INSTALL) "$$(echo $(BUILD)/dist/liga_kem-*.whl)$(if $(SAGE_PYTHON),,[sage])" --constraint requirements-dev.txt \
	    pytest galois matplotlib mypy tqdm prettytable python-flint pandas polars scipy sympy
# galois imports numba, which imports any coverage that it finds, and fails on Debian's.
# Debian's matplotlib and sympy do not work with the numpy 2 that pandas brings.
	$(if $(SAGE_PYTHON),$(SAGE_INSTALL) 'coverage>=7.6.1' 'matplotlib>=3.9' 'sympy>=1.13')
# It declares its documentation tools as dependencies too; the line above has those that it imports.
	$(SAGE_INSTALL) --no-deps cryptographic-estimators==2.1.1
# The wheel keeps its version between builds, so pip would otherwise keep a stale one.
	$(SAGE_INSTALL) --force-reinstall --no-deps $(BUILD)/dist/liga_kem-*.whl

interop: sage-venv lib ## test against galois, pandas, polars, scipy, an outside estimator and the SageMath of SAGE_PYTHON (else installs passagemath, 1.3 GB, under the build folder)
# The other tests' conftest.py may need packages that this environment lacks.
	$(SAGE_VENV)/bin/python -m pytest --quiet --confcutdir=python-tests/interop python-tests/interop

# The folder of a conda environment with SageMath 8.8, or a new or empty one to install that into.
OLD_SAGE ?= $(BUILD)/sage-8.8
# It travels in the environment, where no character needs quoting. Not every shell expands its ~.
export LIGA_OLD_SAGE = $(if $(filter ~/%,$(firstword $(OLD_SAGE))),$(subst :~,$(HOME),:$(OLD_SAGE)),$(OLD_SAGE))
OLD_SAGE_PREFIX := $(abspath $(BUILD))/old-sage

old-sage: ## test the bridge on SageMath 8.8 (installs it with micromamba, 5.6 GB, unless OLD_SAGE names its folder)
	@test -n "$$LIGA_OLD_SAGE" && test -x "$$LIGA_OLD_SAGE/bin/sage" \
	    || $(CONDA_CREATE) "$$LIGA_OLD_SAGE" sage=8.8 python=2.7
	$(MAKE) --silent venv install PREFIX='$(OLD_SAGE_PREFIX)' LIBDIR=lib INCLUDEDIR=include DESTDIR= > /dev/null
	PATH="$$PATH:$(abspath $(VENV))/bin" PYTHONPATH='$(OLD_SAGE_PREFIX)/share/liga/sage' \
	    micromamba run --prefix "$$(cd "$$LIGA_OLD_SAGE" && pwd)" \
	    sage -python -B python-tests/old_sage/check_bridge.py --verbose

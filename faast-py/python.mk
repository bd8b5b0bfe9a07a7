# The Python package. Included by the top-level Makefile, so paths start at the repository's root.

PYTHON ?= python3

python_out := $(abspath $(or $(CARGO_TARGET_DIR),target))/python
python_bin := $(python_out)/venv/bin

.PHONY: wheel wheel-portable wheel-manylinux sdist test-sdist test-python lint-python bench-python python-install

$(python_out)/venv/ready: faast-py/requirements-dev.txt
	@scripts/install-packages python3-venv
	$(PYTHON) -m venv --clear $(@D)
	$(python_bin)/pip install --quiet --disable-pip-version-check --only-binary :all: -r $<
	touch $@

maturin_build = $(python_bin)/maturin build --release --locked -m faast-py/Cargo.toml -i $(python_bin)/python

# For a glibc as new as this machine's.
wheel: build-packages $(python_out)/venv/ready
	rm -rf $(python_out)/wheel
	$(maturin_build) --out $(python_out)/wheel

# The same wheel, in the directory that this target has always used.
wheel-portable: wheel
	mkdir -p $(python_out)/portable
	cp $(python_out)/wheel/*.whl $(python_out)/portable

# For glibc 2.17 and later: Zig links against that version. A symbol that it lacks would stay without a version.
wheel-manylinux: build-packages $(python_out)/venv/ready
	$(python_bin)/pip install --quiet --disable-pip-version-check --only-binary :all: ziglang==0.14.1
	rm -rf $(python_out)/manylinux
	PATH="$(python_bin):$$PATH" $(maturin_build) --zig --compatibility manylinux_2_17 \
		--target-dir $(python_out)/zig --out $(python_out)/manylinux
	! nm -D --undefined-only $$(find $(python_out)/zig -path '*/release/lib_faast.so') | grep ' U ' | grep -v '@\| _\?Py'

sdist: $(python_out)/venv/ready
	rm -rf $(python_out)/sdist
	$(python_bin)/maturin sdist -m faast-py/Cargo.toml --out $(python_out)/sdist

# pip builds it outside the checkout, in a new environment. Only Cargo's target directory is shared, to save time.
test-sdist: build-packages sdist
	$(PYTHON) -m venv --clear $(python_out)/sdist/venv
	CARGO_TARGET_DIR=$(dir $(python_out)) $(python_out)/sdist/venv/bin/pip install --quiet --disable-pip-version-check \
		--no-cache-dir $(python_out)/sdist/*.tar.gz
	$(python_out)/sdist/venv/bin/python faast-py/tests/installed.py

# The tests and the benchmark use the installed wheel, as a user would.
python-install: wheel
	$(python_bin)/pip install --quiet --disable-pip-version-check --force-reinstall --no-index $(python_out)/wheel/*.whl

test-python: python-install
	PYTHONDONTWRITEBYTECODE=1 $(python_bin)/pytest -q -p no:cacheprovider faast-py
	$(python_bin)/python faast-py/tests/installed.py

bench-python: python-install
	$(CARGO) build --release --example product_time
	$(python_bin)/python faast-py/benches/speed.py $(or $(CARGO_TARGET_DIR),target)/release/examples/product_time

lint-python: $(python_out)/venv/ready
	$(python_bin)/ruff check --no-cache
	$(python_bin)/ruff format --no-cache --check faast-py faast-capi benches/sweep
	$(python_bin)/mypy --strict --cache-dir $(python_out)/mypy faast-py/python/faast faast-py/backend faast-py/benches \
		faast-capi/examples benches/sweep

# The Python package. Included by the top-level Makefile, so paths start at the repository's root.

PYTHON ?= python3

python_out := $(abspath $(or $(CARGO_TARGET_DIR),target))/python
python_bin := $(python_out)/venv/bin

.PHONY: wheel wheel-portable test-python lint-python bench-python python-install

$(python_out)/venv/ready: faast-py/requirements-dev.txt
	@scripts/install-packages python3-venv
	$(PYTHON) -m venv --clear $(@D)
	$(python_bin)/pip install --quiet --disable-pip-version-check --only-binary :all: -r $<
	touch $@

# For this machine only.
wheel: build-packages $(python_out)/venv/ready
	rm -rf $(python_out)/wheel
	$(python_bin)/maturin build --release -m faast-py/Cargo.toml -i $(python_bin)/python --out $(python_out)/wheel

# For any x86-64 processor with AVX2. It builds FLINT a second time.
wheel-portable: build-packages $(python_out)/venv/ready
	$(python_bin)/maturin build --release -m faast-py/Cargo.toml -i $(python_bin)/python --out $(python_out)/portable \
		--config .cargo/portable.toml --target-dir target/portable

# The tests and the benchmark use the installed wheel, as a user would.
python-install: wheel
	$(python_bin)/pip install --quiet --disable-pip-version-check --force-reinstall --no-index $(python_out)/wheel/*.whl

test-python: python-install
	PYTHONDONTWRITEBYTECODE=1 $(python_bin)/pytest -q -p no:cacheprovider faast-py

bench-python: python-install
	$(CARGO) build --release --example product_time
	$(python_bin)/python faast-py/benches/speed.py $(or $(CARGO_TARGET_DIR),target)/release/examples/product_time

lint-python: $(python_out)/venv/ready
	$(python_bin)/ruff check --no-cache
	$(python_bin)/ruff format --no-cache --check faast-py faast-capi
	$(python_bin)/mypy --strict --cache-dir $(python_out)/mypy faast-py/python/faast faast-py/backend faast-py/benches \
		faast-capi/examples

# The sweep beside FLINT, NTL, PARI, python-flint and galois. Included by the top-level Makefile.

# Options of sweep.py, as in `make bench-sweep SWEEP="--full --only poly_gcd"`.
SWEEP ?=
# Debian's NTL is not a fair peer. These flags can name one that is compiled for the host, on a gf2x that is too.
NTL_FLAGS ?= -lntl -lgmp -pthread

sweep_out := $(or $(CARGO_TARGET_DIR),target)/sweep
sweep_cxx = $(CXX) -std=c++17 -O2 -march=native -Wall -Wextra
# Cargo's messages tell where it has put the timer, and FLINT, GMP and MPFR.
sweep_library = $$(grep '/$(1)-[0-9a-f]*/out"' $(sweep_out)/messages | grep -o '"out_dir":"[^"]*' | cut -d'"' -f4)

.PHONY: bench-sweep sweep-timers

sweep-timers: test-packages
	@scripts/install-packages libpari-dev
	mkdir -p $(sweep_out)
	$(CARGO) bench --bench sweep --no-run --message-format json-render-diagnostics >$(sweep_out)/messages
	cp $$(grep -o '"executable":"[^"]*/sweep-[^"]*' $(sweep_out)/messages | cut -d'"' -f4) $(sweep_out)/rust
	flint=$(call sweep_library,flint-sys) gmp=$(call sweep_library,gmp-mpfr-sys) && \
		$(sweep_cxx) -isystem $$flint/include -isystem $$gmp/include benches/sweep/flint.cpp -o $(sweep_out)/flint \
		$$flint/lib/libflint.a $$gmp/lib/libmpfr.a $$gmp/lib/libgmp.a -pthread
	$(sweep_cxx) benches/sweep/ntl.cpp -o $(sweep_out)/ntl $(NTL_FLAGS)
	$(sweep_cxx) benches/sweep/pari.cpp -o $(sweep_out)/pari -lpari

bench-sweep: sweep-timers python-install
	PYTHONDONTWRITEBYTECODE=1 $(python_bin)/python benches/sweep/sweep.py $(sweep_out) $(SWEEP)

# The Rust tests on other processors, under qemu-user. Included by the top-level Makefile; for an x86-64 Linux host.

# Chooses tests, as in `make test-aarch64 TESTS="--lib kernel::"`. By default all run.
TESTS ?= --tests

.PHONY: test-aarch64 test-haswell test-nehalem

# GMP's and FLINT's makefiles have a TESTS of their own, which ours would override through MAKEFLAGS.
test_cargo = MAKEFLAGS= $(CARGO)

aarch64 := aarch64-unknown-linux-gnu
# The usual compiler if it has that target, as after `rustup target add`. Otherwise Debian's.
aarch64_rustc = $(if $(wildcard $(shell rustc --print target-libdir --target $(aarch64))),rustc,/usr/bin/rustc)
# flint-sys compiles its inline functions with a bare `clang`, which takes its target from CCC_OVERRIDE_OPTIONS.
# The loader and the C library must come from one package: a mixed pair hangs.
aarch64_cargo = RUSTC=$(aarch64_rustc) CC="aarch64-linux-gnu-gcc -O3 -DFAAST_FLAGS=1" \
	CCC_OVERRIDE_OPTIONS=+--target=aarch64-linux-gnu QEMU_LD_PREFIX=/usr/aarch64-linux-gnu \
	QEMU_SET_ENV=LD_LIBRARY_PATH=/usr/aarch64-linux-gnu/lib \
	CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=aarch64-linux-gnu-gcc \
	CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER=qemu-aarch64 FAAST_TEST_RUNNER=qemu-aarch64 \
	CARGO_TARGET_DIR=$(or $(CARGO_TARGET_DIR),target)/aarch64 $(test_cargo)
aarch64_options := --target $(aarch64) --all-features --features gmp-mpfr-sys/force-cross

test-aarch64: build-packages
	@scripts/install-packages gcc-aarch64-linux-gnu libc6-dev-arm64-cross qemu-user \
		$(if $(filter rustc,$(aarch64_rustc)),,rustc-web libstd-rust-web-dev:arm64)
	$(aarch64_cargo) test $(aarch64_options) -p faast -p faast-sys $(TESTS)

on_x86 = $(test_cargo) test --config "target.'cfg(all())'.runner = 'qemu-x86_64 -cpu $(1)'" \
	--all-features -p faast -p faast-sys $(TESTS)

# The oldest processor for the default build. It has no ADX and no VPCLMULQDQ.
test-haswell: build-packages
	@scripts/install-packages qemu-user
	$(call on_x86,Haswell)

# No AVX and no carry-less product, which takes a FLINT of its own.
test-nehalem: build-packages
	@scripts/install-packages qemu-user
	CC="cc -O3 -march=x86-64" CARGO_TARGET_DIR=$(or $(CARGO_TARGET_DIR),target)/nehalem $(call on_x86,Nehalem)

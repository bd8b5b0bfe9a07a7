# `make run` and `make test` install what they need. See README.md.

CARGO ?= cargo

build_packages := build-essential m4 clang
test_packages := libntl-dev pkg-config python3
lint_packages := clang-format clang-tidy shellcheck

.PHONY: run test lint build-packages test-packages

run: build-packages
	$(CARGO) run --release --bin faast -- bench -p 2 -k 20

test: test-packages
	$(CARGO) test --workspace --all-features --exclude faast-capi --exclude faast-py
	$(MAKE) test-capi
	$(MAKE) test-python

lint: test-packages
	@scripts/install-packages $(lint_packages)
	$(CARGO) fmt --all --check
	$(CARGO) fmt --manifest-path fuzz/Cargo.toml --check
	$(CARGO) clippy --workspace --all-targets --all-features -- -D warnings
	$(CARGO) clippy --no-default-features -- -D warnings
	$(CARGO) clippy --manifest-path fuzz/Cargo.toml --target-dir target --all-targets -- -D warnings
	RUSTDOCFLAGS="-D warnings" $(CARGO) doc --workspace --all-features --no-deps
	shellcheck .ci/run .ci/*-check .cargo/config.site .cargo/rustc-wrapper scripts/*
	scripts/check-licenses
	$(MAKE) lint-python
	clang-format --style=file:faast-capi/.clang-format --dry-run -Werror benches/*.cpp benches/*/*.[ch]pp
	$(MAKE) lint-capi

build-packages:
	@scripts/install-packages $(build_packages)

test-packages: build-packages
	@scripts/install-packages $(test_packages)

include faast-capi/capi.mk
include faast-py/python.mk
include platforms.mk
include benches/sweep/sweep.mk

capi-cargo: build-packages
bench-capi: test-packages

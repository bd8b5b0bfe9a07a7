# The C and C++ interface. Included by the top-level Makefile, so paths start at the repository's root.

PREFIX ?= /usr/local
CARGO ?= cargo
OBJCOPY ?= objcopy

capi_prefix = $(if $(filter /%,$(firstword $(PREFIX))),,$(CURDIR)/)$(PREFIX)
capi_root = $(DESTDIR)$(capi_prefix)
capi_release := $(or $(CARGO_TARGET_DIR),target)/release
capi_out := $(capi_release)/capi
capi_version := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml | head -n 1)
capi_system_libs := -lm -lpthread -ldl

# Where the loader does not search, the library names itself by its full path, and programs find it unaided.
SONAME ?= $(if $(DESTDIR)$(filter /usr /usr/ /usr/local /usr/local/,$(PREFIX)),,$(capi_prefix)/lib/)libfaast.so.0

# -l$(1) if that library is installed with one of the suffixes $(2). faast.pc names NTL and its dependencies only then,
# so that C programs, which do without them, always link.
capi_if_installed = $(if $(filter /%,$(foreach kind,$(2),$(shell $(CC) -print-file-name=lib$(1).$(kind)))),-l$(1))

.PHONY: install capi-cargo capi-header capi-stage test-capi test-transcripts test-capi-asan lint-capi bench-capi

capi-cargo:
	$(CARGO) build --release -p faast -p faast-capi

$(capi_release)/libfaast_capi.a: capi-cargo ;

# One object with only faast_* global. Its FLINT, GMP and Rust runtime then cannot meet a program's own, or NTL's GMP.
# Stripping also drops the undefined symbols of the code that --gc-sections removed.
$(capi_out)/faast.o: $(capi_release)/libfaast_capi.a faast-capi/capi.mk
	mkdir -p $(@D)
	$(LD) -r --gc-sections --force-group-allocation -o $@.whole $< \
		$$(sed -n 's/^[a-z].*[ *]\(faast_[a-z0-9_]*\)(.*/-u \1/p' faast-capi/include/faast.h)
	$(OBJCOPY) --wildcard --keep-global-symbol='faast_*' --strip-unneeded -R .llvmbc -R .llvmcmd $@.whole $@
	rm $@.whole

$(capi_out)/libfaast.a: $(capi_out)/faast.o
	rm -f $@
	$(AR) rcs $@ $<

# -z nodelete: worker threads outlive a dlclose.
install: $(capi_out)/libfaast.a
	install -d "$(capi_root)/bin" "$(capi_root)/lib/pkgconfig" "$(capi_root)/include/FAAST/detail" \
		"$(capi_root)/share/doc/faast"
	install -m 644 LICENSE-* licenses/* "$(capi_root)/share/doc/faast"
	install -m 755 $(capi_release)/faast "$(capi_root)/bin"
	cd faast-capi/include && for header in *.h *.hpp FAAST/*.hpp FAAST/detail/*.hpp; do \
		install -m 644 $$header "$(capi_root)/include/$$header" || exit; done
	install -m 644 $< "$(capi_root)/lib"
	$(CC) -shared $(LDFLAGS) -Wl,-z,defs,-z,nodelete,-z,noexecstack -Xlinker -soname="$(SONAME)" \
		-o "$(capi_root)/lib/libfaast.so.0" $(capi_out)/faast.o $(capi_system_libs)
	chmod 755 "$(capi_root)/lib/libfaast.so.0"
	ln -sf libfaast.so.0 "$(capi_root)/lib/libfaast.so"
	sed -e 's|@PREFIX@|$(capi_prefix)|' -e '/^prefix=/s| |\\ |g' -e 's|@VERSION@|$(capi_version)|' \
		-e 's|@NTL@|$(call capi_if_installed,ntl,a so)|' \
		-e 's|@NTL_PRIVATE@|$(call capi_if_installed,gf2x,a) $(call capi_if_installed,gmp,a)|' \
		faast-capi/faast.pc.in > "$(capi_root)/lib/pkgconfig/faast.pc"
	chmod 644 "$(capi_root)/lib/pkgconfig/faast.pc"
	$(if $(DESTDIR)$(findstring /,$(SONAME)),,-ldconfig)

# The crate's own tests do no arithmetic, and build faster unoptimised.
capi_test = CARGO_PROFILE_DEV_OPT_LEVEL=0 $(CARGO) test -p faast-capi

capi-header:
	FAAST_WRITE_HEADER=1 $(capi_test) --test header

# The tests and the benchmark use an installed copy, as a user would. Its modes must not follow the umask.
capi_stage := $(abspath $(capi_out))/stage
capi_warnings := -Wall -Wextra -Wpedantic -Werror
capi_cxx_tests := $(wildcard faast-capi/tests/cpp/*.cpp)
capi_cxx_objects := $(patsubst faast-capi/tests/cpp/%.cpp,$(capi_out)/%.o,$(capi_cxx_tests))
capi_c_tests := $(wildcard faast-capi/tests/c/*.c)
capi_flags := -I"$(capi_stage)/include" -L"$(capi_stage)/lib" $(capi_warnings)
capi_pkg_config := PKG_CONFIG_PATH="$(capi_stage)/lib/pkgconfig" pkg-config
capi_sanitize := -g -fsanitize=address,undefined -fno-sanitize-recover=all
capi_transcripts := faast-capi/tests/transcripts

# Runs the program $(1) on the arguments of each heading of the transcript $(2), which it must reproduce.
capi_replay = grep '^\#' $(capi_transcripts)/$(2) | while read -r mark arguments; do \
	echo "$$mark $$arguments"; $(capi_out)/$(1) $$arguments || echo failed; done | diff $(capi_transcripts)/$(2) -

capi-stage: $(capi_out)/libfaast.a
	rm -rf "$(capi_stage)"
	umask 077 && $(MAKE) -f faast-capi/capi.mk install PREFIX="$(capi_stage)" DESTDIR=

test-capi: capi-stage test-transcripts
	$(capi_test)
	test -x "$(capi_stage)/bin/faast" -a -s "$(capi_stage)/share/doc/faast/LGPL-3.0.txt"
	! find "$(capi_stage)" ! -type l ! -perm 755 \( -type d -o -name faast -o ! -perm 644 \) | grep .
	! nm -D --defined-only "$(capi_stage)/lib/libfaast.so" | grep -v ' faast_'
	! nm -g --defined-only "$(capi_stage)/lib/libfaast.a" | grep ' ' | grep -v ' faast_'
	$(CC) -std=c99 $(capi_flags) $(capi_c_tests) -lfaast -o $(capi_out)/test-c
	$(capi_out)/test-c tests/vectors
	$(CC) -static $(capi_c_tests) $$($(capi_pkg_config) --static --cflags --libs faast) -o $(capi_out)/test-c-static
	$(capi_out)/test-c-static tests/vectors
	cd $(capi_out) && $(CXX) -std=c++11 $(capi_warnings) $$($(capi_pkg_config) --cflags faast) \
		-c $(abspath $(capi_cxx_tests))
	$(CXX) $(capi_flags) $(capi_cxx_objects) -lfaast -lntl -o $(capi_out)/test-cpp
	$(capi_out)/test-cpp tests/vectors
	$(CXX) $(capi_cxx_objects) $(capi_out)/native.o \
		$$($(capi_pkg_config) --static --libs faast | sed 's/-lfaast/-l:libfaast.a/') -o $(capi_out)/test-cpp-static
	$(capi_out)/test-cpp-static tests/vectors
	python3 faast-capi/examples/from_python.py "$(capi_stage)/lib/libfaast.so"

# Linking native.o turns FAAST_NATIVE_CONVENTIONS on without compiling a program again.
test-transcripts: capi-stage
	$(CXX) $(capi_flags) -DFAAST_NATIVE_CONVENTIONS -include faast.hpp -x c++ -c /dev/null -o $(capi_out)/native.o
	for name in transcript members; do out=$(capi_out)/$$name; \
		$(CXX) -std=c++11 $(capi_flags) -c $(capi_transcripts)/$$name.cpp -o $$out.o && \
		$(CXX) $(capi_flags) $$out.o -lfaast -lntl -o $$out && \
		$(CXX) $(capi_flags) $$out.o $(capi_out)/native.o -lfaast -lntl -o $$out-native || exit; done
	$(call capi_replay,transcript,transcripts.txt)
	$(call capi_replay,members,members.txt)
	$(call capi_replay,transcript-native,transcripts-native.txt)
	$(call capi_replay,members-native,members-native.txt)

# The static library, beside the shared NTL and its GMP.
test-capi-asan: capi-stage
	$(CC) -std=c99 $(capi_sanitize) $(capi_flags) $(capi_c_tests) -l:libfaast.a $(capi_system_libs) -o $(capi_out)/asan-c
	$(capi_out)/asan-c tests/vectors
	$(CXX) -std=c++17 $(capi_sanitize) $(capi_flags) $(capi_cxx_tests) -l:libfaast.a -lntl $(capi_system_libs) \
		-o $(capi_out)/asan-cpp
	$(capi_out)/asan-cpp tests/vectors

capi_headers := $(shell find faast-capi/include -name '*.hpp')
capi_every_member := faast-capi/tests/every_member.cpp

lint-capi:
	clang-format --dry-run --Werror $(capi_headers) $(capi_c_tests) $(capi_cxx_tests) $(capi_every_member) \
		$(capi_transcripts)/members.cpp \
		$(wildcard faast-capi/tests/*.h faast-capi/tests/*/*.h faast-capi/tests/*/*.hpp faast-capi/examples/*.c*)
	for compiler in g++ clang++; do for standard in 11 14 17 20; do \
		$$compiler -std=c++$$standard $(capi_warnings) -Ifaast-capi/include -fsyntax-only $(capi_every_member) || exit; \
	done; done
	for header in $(wildcard faast-capi/include/FAAST/*.hpp); do \
		clang++ -x c++ $(capi_warnings) -fsyntax-only -include $$header /dev/null || exit; done
	clang-tidy --quiet $(capi_every_member) -- -std=c++11 -Ifaast-capi/include
	clang-tidy --quiet $(capi_c_tests) -- -std=c99 -Ifaast-capi/include

bench-capi: capi-stage
	$(CARGO) build --release -p faast -p faast-capi --example timing
	$(CXX) -O2 $(capi_flags) faast-capi/examples/timing.cpp -lfaast -lntl -o $(capi_out)/timing
	RAYON_NUM_THREADS=1 $(capi_out)/timing $(capi_release)/examples/timing

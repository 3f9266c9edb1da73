BUILD ?= build
CFLAGS ?= -O3 -g
LUA ?= lua5.4
SQLITE ?= sqlite3
LUA_CFLAGS ?= $(shell pkg-config --cflags lua5.4)
LUA_LIBS ?= $(shell pkg-config --libs lua5.4)

PACKAGES = gcc libc6-dev pkg-config libgmp-dev libxxhash-dev lua5.4 liblua5.4-dev sqlite3 \
  libsqlite3-dev libcmocka-dev locales lrslib libcdd-tools qhull-bin libsqlite3-mod-spatialite
INSTALL_TEST_PACKAGES = luarocks python3 git
BENCH_PACKAGES = libqhull-dev
LINT_PACKAGES = clang gcovr clang-format clang-tidy lua-check $(BENCH_PACKAGES)

WARNINGS = -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wcast-qual -Wstrict-prototypes \
  -Wmissing-prototypes -Wvla -Wformat=2 -Wundef
LANGUAGE = -std=c11 -Icore -I$(BUILD)/embedded $(HOST_CFLAGS) $(CPPFLAGS)
COMPILE = $(CC) $(LANGUAGE) -fPIC -fvisibility=hidden -fno-semantic-interposition -MMD -MP $(CFLAGS)
CORE_LIBS = -lgmp -lm
LINK_MODULE = $(CC) -shared -Wl,--version-script=plugin/common/module.map
SANITIZE = -O1 -g1 -fno-omit-frame-pointer -fsanitize=address,undefined,float-cast-overflow \
  -fno-sanitize-recover=all -DMK_SEPARATE_ALLOCATIONS

objects = $(patsubst %.c,$(BUILD)/objects/%.o,$(wildcard $(1)))
CORE = $(call objects,core/*/*.c)
LUA_PLUGIN = $(call objects,plugin/lua/*.c plugin/common/*.c)
SQLITE_PLUGIN = $(call objects,plugin/sqlite/*.c plugin/sqlite/*/*.c plugin/common/*.c)
EMBEDDED_SQL = $(patsubst sql/%,$(BUILD)/embedded/%.inc,$(wildcard sql/*.sql))
EMBEDDED_PAGE = $(BUILD)/embedded/page.css.inc $(BUILD)/embedded/page.js.inc
LUA_DATABASE = $(call objects,plugin/lua/database/*.c)
LINKED_SQLITE_PLUGIN = $(SQLITE_PLUGIN:$(BUILD)/objects/%=$(BUILD)/objects/linked/%)
BENCH_NATIVE = $(call objects,tests/bench/*.c)
TEST_SUPPORT = $(call objects,tests/core/support/*.c)
FUZZ_TARGETS = $(call objects,tests/fuzz/target*.c)
CORE_TESTS = $(patsubst tests/core/%.c,run/%,$(wildcard tests/core/test_*.c))
HOST_SUPPORT = $(call objects,tests/hosts/support/*.c plugin/common/*.c)
HOST_TESTS = $(patsubst tests/hosts/%.c,run/%,$(wildcard tests/hosts/test_*.c))
C_FILES := $(sort $(shell find core plugin tests -name '*.[ch]'))
TIDY = $(addprefix tidy/,$(filter %.c,$(C_FILES)))
LUA_MODULES = $(BUILD)/lua/minkowski/core.so $(BUILD)/lua/minkowski/sqlite.so
SQL_SHELL = $(SQLITE) -cmd '.load $(BUILD)/minkowski'

# Where the command line asks for packages, all else waits for them, under -j too.
INSTALLS = $(filter deps deps-page deps-bench deps-fuzz deps-lint,$(MAKECMDGOALS))

export LUA_PATH = lua/?.lua;lua/?/init.lua;;
export LUA_CPATH = $(BUILD)/lua/?.so;;
export MINKOWSKI_BUILD = $(BUILD)
export MINKOWSKI_CC = $(CC) $(CFLAGS) $(LDFLAGS)

.PHONY: all deps deps-lint demo lua sql test test-core test-lua test-sql sanitize strict lint \
  lint-format lint-lua format clean help bench deps-bench $(CORE_TESTS) $(TIDY)
.SECONDARY:
.DELETE_ON_ERROR:

all: $(BUILD)/minkowski.so $(LUA_MODULES) ## Build both plugins (the default)

deps: ## Install what is missing for building and testing
	@.ci/install-packages $(PACKAGES) $(INSTALL_TEST_PACKAGES)

deps-lint: deps ## The same, and the linters
	@.ci/install-packages $(LINT_PACKAGES)

deps-bench: deps ## The same as deps, and Qhull
	@.ci/install-packages $(BENCH_PACKAGES)

demo: all ## Add three shapes, in Lua and in SQL
	$(HOST_ENV) $(LUA) lua/examples/clearance.lua
	$(HOST_ENV) $(SQL_SHELL) -bail :memory: < sql/examples/clearance.sql

lua: all ## Start Lua with the module loaded as mk
	@$(LUA) -i -e 'mk = require "minkowski"'

sql: all ## Start the SQLite shell with the extension loaded
	@$(SQL_SHELL)

test: test-core test-lua test-sql test-hosts test-fuzz ## Run all tests; or one such part, or run/test_NAME

test-core: $(CORE_TESTS) ## Test the core

$(CORE_TESTS): run/%: $(BUILD)/tests/%
	$<

test-lua: all $(BUILD)/locales/de_DE.UTF-8/LC_NUMERIC ## Test the Lua module
	LOCPATH=$(BUILD)/locales $(HOST_ENV) $(LUA) tests/lua/run.lua

test-sql: all ## Test the SQLite extension
	SQLITE='$(strip $(HOST_ENV) $(SQLITE))' $(LUA) tests/sql/run.lua

.PHONY: test-page deps-page
test-page: all | $(INSTALLS) ## Try the HTML picture in headless Chromium; takes CHROMIUM=
	$(LUA) tests/lua/run.lua tests/page/test_page.lua

deps-page: deps ## The same as deps, and Chromium
	@.ci/install-packages chromium

.PHONY: test-fuzz fuzz deps-fuzz
test-fuzz: $(BUILD)/replay ## Replay the fuzzers' corpus
	@$< tests/fuzz/corpus/*

deps-fuzz: deps ## The same as deps, and clang with libFuzzer
	@.ci/install-packages clang libclang-rt-dev

fuzz: | $(INSTALLS) ## Fuzz under ASan and UBSan; takes TARGET= and SECONDS= (600 for each)
	$(MAKE) BUILD=$(BUILD)/fuzz CC=clang CFLAGS='$(SANITIZE) -fsanitize=fuzzer-no-link' \
	  $(BUILD)/fuzz/fuzzer
	tests/fuzz/run $(BUILD)/fuzz/fuzzer $(or $(SECONDS),600) $(TARGET)

.PHONY: test-hosts threads $(HOST_TESTS)
test-hosts: $(HOST_TESTS) ## Test the plugins with failing allocators and threads

$(HOST_TESTS): run/%: $(BUILD)/hosts/% $(BUILD)/minkowski.so
	$(HOST_RUNNER) $<

run/test_lua_memory: $(LUA_MODULES)

# TSan cannot start where addresses are highly random, so that is switched off where allowed.
threads: | $(INSTALLS) ## Run threads at once under ThreadSanitizer
	$(MAKE) BUILD=$(BUILD)/threads CFLAGS='-O1 -g1 -fsanitize=thread' \
	  HOST_RUNNER="$$(setarch -R true 2>/dev/null && echo setarch -R)" run/test_threads

bench: all $(BUILD)/lua/bench_native.so ## Measure speed; takes SUITE=, CASE= and SEED=
	@SUITE='$(SUITE)' CASE='$(CASE)' SEED='$(SEED)' SQLITE='$(SQLITE)' $(LUA) tests/bench/run.lua

# The hosts are not built with ASan, so its runtime has to be loaded into them first.
# handle_segv=2 keeps cmocka from catching a crash before ASan can show its stack. The
# default quarantine keeps touching fresh pages, which is slow.
sanitize: | $(INSTALLS) ## Run all tests under ASan and UBSan
	ASAN_OPTIONS=handle_segv=2:quarantine_size_mb=16 \
	  $(MAKE) BUILD=$(BUILD)/sanitize CFLAGS='$(SANITIZE)' \
	  HOST_ENV="env LD_PRELOAD=$$($(CC) -print-file-name=libasan.so)" test

strict: | $(INSTALLS) ## Build with warnings as errors
	$(MAKE) BUILD=$(BUILD)/strict CFLAGS='-O3 -Werror' all

# Contraction and -march=native bring in fused multiply-adds, where the processor has them.
COMPILERS = compilers/gcc-O0 compilers/gcc-O3 compilers/clang-O0 compilers/clang-O3
compilers/%-O3: FUSED = -march=native -ffp-contract=fast
compilers/clang-O0: ALSO = all
.PHONY: compilers $(COMPILERS) coverage

compilers: $(COMPILERS) ## Check that gcc and clang, at -O0 and -O3, give the pinned results
	for cc in gcc clang; do \
	  $$cc $(LANGUAGE) -ffast-math -E core/linear/filter.c 2>&1 | grep -q 'error.*IEEE' || exit 1; \
	done

$(COMPILERS): compilers/%: | $(INSTALLS)
	$(MAKE) BUILD=$(BUILD)/$* CC=$(firstword $(subst -, ,$*)) \
	  CFLAGS='-$(lastword $(subst -, ,$*)) -Werror $(FUSED)' run/test_pinned $(ALSO)

# gcov gives a few branches negative counts, which gcovr would refuse to read.
coverage: | $(INSTALLS) ## Report the lines that the tests reach; fail under 95%
	mkdir -p $(BUILD)/coverage && find $(BUILD)/coverage -name '*.gcda' -delete
	$(MAKE) BUILD=$(BUILD)/coverage CC=gcc CFLAGS='-O1 --coverage' test
	gcovr --gcov-ignore-parse-errors --root . --filter core/ --filter plugin/ \
	  --fail-under-line 95 $(BUILD)/coverage

lint: lint-format lint-lua $(TIDY) ## Run clang-format, luacheck and clang-tidy; or tidy/FILE.c

lint-format: | $(INSTALLS) ## Run clang-format alone
	@clang-format --dry-run --Werror $(C_FILES)

lint-lua: | $(INSTALLS) ## Run luacheck alone
	luacheck --quiet .

$(TIDY): tidy/%: | $(INSTALLS)
	clang-tidy --quiet $* -- $(LANGUAGE) -fno-caret-diagnostics

format: | $(INSTALLS) ## Reformat the C files
	@clang-format -i $(C_FILES)

clean: ## Remove all that was built
	rm -rf $(BUILD)

help: ## List these targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "make %-13s %s\n", $$1, $$2 }' Makefile

$(BUILD)/objects/%.o: %.c | $(INSTALLS)
	@mkdir -p $(@D)
	$(COMPILE) $(WARNINGS) -c $< -o $@

# The bytes of a file and a NUL, to be included as "NAME.inc" in a char array's braces.
vpath %.sql sql
vpath page.% core/draw
$(BUILD)/embedded/%.inc: %
	@mkdir -p $(@D)
	{ od -An -v -tx1 $< | sed "s/[0-9a-f][0-9a-f]/'\\\\x&',/g"; echo 0; } > $@

$(BUILD)/objects/core/draw/sum_html.o tidy/core/draw/sum_html.c: $(EMBEDDED_PAGE)
$(SQLITE_PLUGIN) $(filter tidy/plugin/sqlite/%,$(TIDY)): | $(EMBEDDED_SQL)

$(BUILD)/objects/tests/%.o: WARNINGS = -Wall
# The tests spend their time in the core, so optimizing them only slows the build.
$(BUILD)/objects/tests/core/%.o $(BUILD)/objects/tests/hosts/%.o: COMPILE += -O0
$(LUA_PLUGIN) $(BENCH_NATIVE) $(filter tidy/plugin/lua/% tidy/tests/bench/%,$(TIDY)): \
  private HOST_CFLAGS = $(LUA_CFLAGS)

# If registration fails part-way, SQLite unloads the library with functions still pointing into it.
$(BUILD)/minkowski.so: $(SQLITE_PLUGIN) $(CORE)
	$(LINK_MODULE) -Wl,-z,nodelete,-soname,minkowski.so $(CFLAGS) $(LDFLAGS) $^ $(CORE_LIBS) -o $@

$(BUILD)/lua/minkowski/core.so: $(LUA_PLUGIN) $(CORE)
	@mkdir -p $(@D)
	$(LINK_MODULE) $(CFLAGS) $(LDFLAGS) $^ $(CORE_LIBS) -o $@

# mk.open links libsqlite3, and so needs the extension compiled to call it directly.
$(BUILD)/objects/linked/%.o: %.c | $(INSTALLS) $(EMBEDDED_SQL)
	@mkdir -p $(@D)
	$(COMPILE) -DSQLITE_CORE $(WARNINGS) -c $< -o $@

$(LUA_DATABASE): private HOST_CFLAGS = $(LUA_CFLAGS) -DSQLITE_CORE

$(BUILD)/lua/minkowski/sqlite.so: $(LUA_DATABASE) $(LINKED_SQLITE_PLUGIN) $(CORE)
	@mkdir -p $(@D)
	$(LINK_MODULE) $(CFLAGS) $(LDFLAGS) $^ -lsqlite3 $(CORE_LIBS) -o $@

$(BUILD)/lua/bench_native.so: $(BENCH_NATIVE) $(CORE)
	@mkdir -p $(@D)
	$(LINK_MODULE) $(CFLAGS) $(LDFLAGS) $^ $(CORE_LIBS) -lqhull_r -o $@

# A locale with decimal commas, under which no format may change.
$(BUILD)/locales/de_DE.UTF-8/LC_NUMERIC: | $(INSTALLS)
	@mkdir -p $(@D)
	localedef -i de_DE -f UTF-8 $(@D)

$(BUILD)/objects/tests/hosts/%.o: private HOST_CFLAGS = $(LUA_CFLAGS)
tidy/tests/hosts/%: private HOST_CFLAGS = $(LUA_CFLAGS)

$(BUILD)/hosts/%: $(BUILD)/objects/tests/hosts/%.o $(HOST_SUPPORT) $(BUILD)/test-support.a $(CORE)
	@mkdir -p $(@D)
	$(CC) -pthread $(CFLAGS) $(LDFLAGS) $^ -lcmocka -lsqlite3 $(LUA_LIBS) $(CORE_LIBS) -o $@

$(BUILD)/test-support.a: $(TEST_SUPPORT)
	rm -f $@ && $(AR) rcs $@ $^

$(BUILD)/tests/%: $(BUILD)/objects/tests/core/%.o $(BUILD)/test-support.a $(CORE)
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) $^ -lcmocka $(CORE_LIBS) -o $@

$(BUILD)/replay: $(call objects,tests/fuzz/replay.c) $(FUZZ_TARGETS) $(CORE)
	$(CC) $(CFLAGS) $(LDFLAGS) $^ $(CORE_LIBS) -o $@

$(BUILD)/fuzzer: $(call objects,tests/fuzz/libfuzzer.c) $(FUZZ_TARGETS) $(CORE)
	$(CC) $(CFLAGS) -fsanitize=fuzzer $(LDFLAGS) $^ $(CORE_LIBS) -o $@

# ---- Installing and packaging; see docs/install.md ----

PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
LUA_SHAREDIR ?= $(PREFIX)/share/lua/5.4
LUA_MODULEDIR ?= $(PREFIX)/lib/lua/5.4
LDCONFIG ?= PATH="$$PATH:/sbin" ldconfig
OBJCOPY ?= objcopy

VERSION := $(shell sed -n 's/.*define MK_VERSION "\(.*\)"/\1/p' core/minkowski.h)
SONAME = libminkowski.so.$(firstword $(subst ., ,$(VERSION)))
SHARED_LIBRARY = libminkowski.so.$(VERSION)
LIBRARIES = minkowski.so $(SHARED_LIBRARY) libminkowski.a libminkowski-sqlite.a
RELEASE = minkowski-$(VERSION)
ROCKSPEC = lua/$(RELEASE)-1.rockspec
DISTRIBUTED = Makefile README.md core docs lua plugin sql tests .ci .clang-format .clang-tidy \
  .gitignore .luacheckrc
GIT_URL ?= git+file://$(CURDIR)
REFRESH_LOADER = if [ -z '$(DESTDIR)' ] && [ "$$(id -u)" -eq 0 ]; then $(LDCONFIG); fi

.PHONY: libraries lua-modules install install-lua uninstall dist rock git-rockspec test-install

libraries: $(addprefix $(BUILD)/,$(LIBRARIES)) ## Build the C library and the static extension

lua-modules: $(LUA_MODULES) ## Build the Lua module alone

# $(call pkg_config,NAME,DESCRIPTION,LIBS,LAST LINE)
pkg_config = printf '%s\n' 'prefix=$(PREFIX)' 'libdir=$(LIBDIR:$(PREFIX)/%=$${prefix}/%)' \
  'includedir=$(INCLUDEDIR:$(PREFIX)/%=$${prefix}/%)' '' 'Name: $(1)' 'Description: $(2)' \
  'Version: $(VERSION)' 'Cflags: -I$${includedir}' 'Libs: $(strip -L$${libdir} -l$(1) $(3))' \
  '$(strip $(4))' | install -m 644 /dev/stdin '$(DESTDIR)$(LIBDIR)/pkgconfig/$(1).pc'

# ldconfig reads only files named lib*, but lists each under its soname. So it is the link
# libminkowski-loadable.so that lets dlopen find minkowski.so.
install: install-lua libraries ## Install everything; takes PREFIX= (/usr/local) and DESTDIR=
	umask 022 && mkdir -p '$(DESTDIR)$(LIBDIR)/pkgconfig' '$(DESTDIR)$(INCLUDEDIR)'
	install -m 644 $(addprefix $(BUILD)/,$(LIBRARIES)) '$(DESTDIR)$(LIBDIR)'
	ln -sf minkowski.so '$(DESTDIR)$(LIBDIR)/libminkowski-loadable.so'
	ln -sf $(SHARED_LIBRARY) '$(DESTDIR)$(LIBDIR)/$(SONAME)'
	ln -sf $(SONAME) '$(DESTDIR)$(LIBDIR)/libminkowski.so'
	install -m 644 core/minkowski.h '$(DESTDIR)$(INCLUDEDIR)'
	install -m 644 plugin/sqlite/extension.h '$(DESTDIR)$(INCLUDEDIR)/minkowski-sqlite.h'
	$(call pkg_config,minkowski,Exact Minkowski sums of polytopes,,Libs.private: $(CORE_LIBS))
	$(call pkg_config,minkowski-sqlite,The static SQLite extension,$(CORE_LIBS),Requires: sqlite3)
	$(REFRESH_LOADER)

install-lua: lua-modules ## Install the Lua module alone
	install -d '$(DESTDIR)$(LUA_SHAREDIR)/minkowski' '$(DESTDIR)$(LUA_MODULEDIR)/minkowski'
	install -m 644 lua/minkowski/*.lua '$(DESTDIR)$(LUA_SHAREDIR)/minkowski'
	install -m 644 $(LUA_MODULES) '$(DESTDIR)$(LUA_MODULEDIR)/minkowski'

# $(call remove,FOLDER,NAMES)
remove = for name in $(2); do rm -f '$(DESTDIR)$(1)'/$$name || exit 1; done

uninstall: ## Remove what install put there; takes the same variables
	$(call remove,$(LIBDIR),$(LIBRARIES) $(SONAME) libminkowski.so libminkowski-loadable.so)
	$(call remove,$(LIBDIR)/pkgconfig,minkowski.pc minkowski-sqlite.pc)
	$(call remove,$(INCLUDEDIR),minkowski.h minkowski-sqlite.h)
	$(call remove,$(LUA_SHAREDIR)/minkowski,$(notdir $(wildcard lua/minkowski/*.lua)))
	$(call remove,$(LUA_MODULEDIR)/minkowski,$(notdir $(LUA_MODULES)))
	rmdir '$(DESTDIR)$(LUA_SHAREDIR)/minkowski' '$(DESTDIR)$(LUA_MODULEDIR)/minkowski' \
	  2>/dev/null || true
	$(REFRESH_LOADER)

dist: ## Pack the source as build/minkowski-VERSION.tar.gz
	@mkdir -p $(BUILD)
	tar -czf $(BUILD)/$(RELEASE).tar.gz --sort=name --owner=0 --group=0 --numeric-owner \
	  --transform 's,^,$(RELEASE)/,S' $(DISTRIBUTED)

# $(call rockspec,VERSION,URL)
rockspec = sed -e '/^--/d' -e 's|^version = .*|version = "$(1)"|' \
  -e 's|^source = .*|source = { url = "$(2)" }|' $(ROCKSPEC) > $(BUILD)/minkowski-$(1).rockspec

rock: dist ## Pack a source rock in build/
	$(call rockspec,$(VERSION)-1,file://$(abspath $(BUILD))/$(RELEASE).tar.gz)
	cd $(BUILD) && luarocks --lua-version 5.4 pack $(notdir $(ROCKSPEC))

git-rockspec: ## Write a rockspec in build/ that clones GIT_URL= (this repository)
	@mkdir -p $(BUILD)
	$(call rockspec,scm-1,$(GIT_URL))

test-install: all libraries ## Try each way to install; SYSTEM=true tries /usr/local too
	CC='$(CC)' LUA='$(LUA)' SQLITE='$(SQLITE)' SYSTEM='$(or $(SYSTEM),$(CI))' \
	  tests/install/run $(CASE)

$(BUILD)/$(SHARED_LIBRARY): $(CORE)
	$(CC) -shared -Wl,-soname,$(SONAME),-Bsymbolic $(CFLAGS) $(LDFLAGS) $^ $(CORE_LIBS) -o $@

# An archive holds one object, in which every name but the public ones is local.
$(BUILD)/libminkowski.a: private PUBLIC = mk_*
$(BUILD)/libminkowski-sqlite.a: private PUBLIC = sqlite3_minkowski_init minkowski_register
$(BUILD)/libminkowski-sqlite.a: $(LINKED_SQLITE_PLUGIN)
$(BUILD)/libminkowski.a $(BUILD)/libminkowski-sqlite.a: $(CORE)
	$(CC) -r -nostdlib $^ -o $(@:.a=.o)
	$(OBJCOPY) --wildcard $(PUBLIC:%='--keep-global-symbol=%') $(@:.a=.o)
	rm -f $@ && $(AR) rcs $@ $(@:.a=.o)

tidy/tests/install/static_host.c: $(BUILD)/include/minkowski-sqlite.h
tidy/tests/install/static_host.c: private HOST_CFLAGS = -I$(BUILD)/include
$(BUILD)/include/minkowski-sqlite.h: plugin/sqlite/extension.h
	install -D -m 644 $< $@

-include $(shell find $(BUILD)/objects -name '*.d' 2>/dev/null)

BUILD ?= build
CFLAGS ?= -O3 -g
LUA ?= lua5.4
SQLITE ?= sqlite3
LUA_CFLAGS ?= $(shell pkg-config --cflags lua5.4)

WARNINGS = -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wcast-qual -Wstrict-prototypes \
  -Wmissing-prototypes -Wvla -Wformat=2 -Wundef
# MK_API is emptied so that each module exports only its entry point.
COMPILE = $(CC) -std=c11 -fPIC -fvisibility=hidden -DMK_API= -Icore -MMD -MP $(CPPFLAGS) $(CFLAGS)
CORE_LIBS = -lgmp -lm

objects = $(patsubst %.c,$(BUILD)/objects/%.o,$(wildcard $(1)))
CORE = $(call objects,core/*/*.c)
LUA_PLUGIN = $(call objects,plugin/lua/*.c)
SQLITE_PLUGIN = $(call objects,plugin/sqlite/*.c)
TEST_SUPPORT = $(call objects,tests/core/support/*.c)
CORE_TESTS = $(patsubst tests/core/%.c,$(BUILD)/tests/%,$(wildcard tests/core/test_*.c))

export LUA_PATH = lua/?.lua;lua/?/init.lua;;
export LUA_CPATH = $(BUILD)/lua/?.so;;
export MINKOWSKI_BUILD = $(BUILD)

.PHONY: all test test-core test-lua test-sql clean
.SECONDARY:

all: $(BUILD)/minkowski.so $(BUILD)/lua/minkowski/core.so

$(BUILD)/objects/%.o: %.c
	@mkdir -p $(@D)
	$(COMPILE) $(WARNINGS) -c $< -o $@

$(BUILD)/objects/tests/%.o: WARNINGS = -Wall
$(LUA_PLUGIN): CPPFLAGS += $(LUA_CFLAGS)

$(BUILD)/minkowski.so: $(SQLITE_PLUGIN) $(CORE)
	$(CC) -shared $(CFLAGS) $(LDFLAGS) $^ $(CORE_LIBS) -o $@

$(BUILD)/lua/minkowski/core.so: $(LUA_PLUGIN) $(CORE)
	@mkdir -p $(@D)
	$(CC) -shared $(CFLAGS) $(LDFLAGS) $^ $(CORE_LIBS) -o $@

$(BUILD)/test-support.a: $(TEST_SUPPORT)
	rm -f $@ && $(AR) rcs $@ $^

$(BUILD)/tests/%: $(BUILD)/objects/tests/core/%.o $(BUILD)/test-support.a $(CORE)
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) $^ -lcmocka $(CORE_LIBS) -o $@

test: test-core test-lua test-sql

test-core: $(CORE_TESTS)
	@set -e; for test in $^; do $$test; done

test-lua: all
	$(LUA) tests/lua/run.lua

test-sql: all
	$(LUA) tests/sql/run.lua

clean:
	rm -rf $(BUILD)

-include $(shell find $(BUILD)/objects -name '*.d' 2>/dev/null)

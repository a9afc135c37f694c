HOSTS += lua
LUA ?= lua5.4
LUA_HOST := $(CURDIR)/target/hosts/lua
# For example: make test-lua LUA_RUNNER='valgrind -q --error-exitcode=1'
LUA_RUNNER ?=
LUA_VERSION = $(shell $(LUA) -e 'print((_VERSION:sub(5)))')

.PHONY: lua lua-tools test-lua install-lua

lua-tools: toolchain
	@scripts/need lua5.4 $(LUA) -v

lua: lua-tools
	$(call build,solv-lua,$$($(LUA) bindings-lua/build.lua --feature))
	install -D $(OUT)/libsolv_lua.so $(LUA_HOST)/solv.so
	install -Dm 644 bindings-lua/types/solv.lua -t $(LUA_HOST)/types

test-lua: lua
	@scripts/need lua-unit $(LUA) -e 'require "luaunit"'
	LUA_CPATH='$(LUA_HOST)/?.so' $(LUA_RUNNER) $(LUA) bindings-lua/tests/run.lua
	LUA_CPATH='$(LUA_HOST)/?.so' $(LUA) bindings-lua/tests/portable.lua

install-lua: lua
	install -D -t $(DESTDIR)$(PREFIX)/lib/lua/$(LUA_VERSION) $(LUA_HOST)/solv.so

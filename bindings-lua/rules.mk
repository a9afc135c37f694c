HOSTS += lua
LUA ?= lua5.4
LUA_HOST := $(CURDIR)/target/hosts/lua
# For example: make test-lua LUA_RUNNER='valgrind -q --error-exitcode=1'
LUA_RUNNER ?=

.PHONY: lua lua-tools test-lua package-lua

lua-tools: toolchain
	@scripts/need lua5.4 $(LUA) -v

lua: lua-tools
	$(call build,solv-lua)
	install -D $(OUT)/libsolv_lua.so $(LUA_HOST)/solv.so
	install -Dm 644 bindings-lua/types/solv.lua -t $(LUA_HOST)/types

test-lua: lua
	@scripts/need lua-unit $(LUA) -e 'require "luaunit"'
	LUA_CPATH='$(LUA_HOST)/?.so' $(LUA_RUNNER) $(LUA) bindings-lua/tests/run.lua

package-lua:
	@scripts/need lua5.4 $(LUA) -v
	@scripts/need liblua5.4-dev sh -c 'find /usr/include /usr/local/include -name lua.h | xargs grep "NUM.*504"'
	@scripts/need luarocks luarocks --version
	set -e; scratch=$$(mktemp -d); trap 'rm -rf "$$scratch"' EXIT; \
	rocks="luarocks --lua-version 5.4 --tree $$scratch/rocks"; \
	PROFILE=$(PROFILE) $$rocks make bindings-lua/solv-rs-scm-1.rockspec; \
	cp -r examples $$scratch; cd $$scratch; \
	LUA_CPATH=$$($$rocks path --lr-cpath) XDG_CACHE_HOME=$$scratch $(LUA) examples/lua/plan.lua install notepad

HOSTS += cpp
# Laid out as an installation is.
CPP_HOST := $(CURDIR)/target/hosts/cpp
CPP_BRIDGE := $(OUT)/../cxxbridge
CPP_TESTS := $(OUT)/cpp-tests
CPP_COMPILE := $(CXX) -std=c++17 -Wall -Wextra -Wpedantic -Werror
cpp-install = mkdir -p "$(1)" && cp -r $(CPP_HOST)/include $(CPP_HOST)/lib "$(1)"
cpp-flags = $$(PKG_CONFIG_PATH=$(1)/lib/pkgconfig pkg-config --cflags --libs solv-cpp)

.PHONY: cpp cpp-tools install-cpp test-cpp package-cpp

cpp-tools: toolchain
	@scripts/need g++ $(CXX) --version
	@scripts/need pkg-config pkg-config --version

cpp: cpp-tools
	$(call build,solv-cpp)
	install -Dm 644 $(OUT)/libsolv_cpp.a -t $(CPP_HOST)/lib
	install -Dm 644 bindings-cpp/include/solv-cpp/* $(CPP_BRIDGE)/rust/cxx.h -t $(CPP_HOST)/include/solv-cpp
	install -m 644 $(CPP_BRIDGE)/solv-cpp/src/lib.rs.h $(CPP_HOST)/include/solv-cpp/bridge.h
	sed -i 's|<rust/cxx.h>|<solv-cpp/cxx.h>|' $(CPP_HOST)/include/solv-cpp/host.hpp
	install -d $(CPP_HOST)/lib/pkgconfig
	sed "s/@VERSION@/$(VERSION)/" bindings-cpp/solv-cpp.pc.in > $(CPP_HOST)/lib/pkgconfig/solv-cpp.pc
	install -m 644 bindings-cpp/include/solv.hpp $(CPP_HOST)/include

install-cpp: cpp
	$(call cpp-install,$(DESTDIR)$(PREFIX))

test-cpp: cpp
	@scripts/need doctest-dev $(CXX) -include doctest/doctest.h -E -x c++ /dev/null
	install -d $(CPP_TESTS)
	awk '/^```/ { inside = $$0 == "```cpp"; next } inside' docs/cpp.md > $(CPP_TESTS)/manual.cpp
	set -e; for source in bindings-cpp/tests/tests.cpp examples/cpp/plan.cpp $(CPP_TESTS)/manual.cpp; do \
	  $(CPP_COMPILE) $$source -o $(CPP_TESTS)/$$(basename $$source .cpp) $(call cpp-flags,$(CPP_HOST)); \
	done
	$(CPP_TESTS)/tests

package-cpp: cpp
	set -e; scratch=$$(mktemp -d); trap 'rm -rf "$$scratch"' EXIT; \
	$(call cpp-install,$$scratch/prefix); \
	cp -r examples $$scratch; cd $$scratch; \
	$(CPP_COMPILE) examples/cpp/plan.cpp -o plan $(call cpp-flags,$$scratch/prefix); \
	XDG_CACHE_HOME=$$scratch ./plan install notepad

// What the library needs from its caller.
#pragma once

#include <rust/cxx.h>

#include <cstddef>
#include <cstdint>
#include <string>

namespace solv::detail {

struct Handle;

/// Each method tells whether it went well. If not, the host has kept an exception.
class Host {
public:
    virtual bool keep(std::uint32_t slot, std::size_t address) noexcept = 0;
    virtual bool call(std::uint32_t slot, rust::Box<Handle> argument, bool& answer) noexcept = 0;
    virtual bool read(std::size_t address, std::string& bytes) noexcept = 0;
    virtual bool write(std::size_t address, rust::Slice<const std::uint8_t> bytes) noexcept = 0;
    virtual bool poll() noexcept = 0;

protected:
    ~Host() = default;
};

}  // namespace solv::detail

# frozen_string_literal: true

# Loads package metadata, queries it and plans installs. The extension adds the classes.
module Solv
  # A careless use of the library, or bad input.
  class Error < StandardError; end

  # The time limit of a solve has passed.
  class Timeout < Error; end

  # The superclass of all our classes.
  class Base
    private def initialize_copy(_original) = raise(TypeError, "can't copy a #{self.class}")
  end

  # For classes with +__next__+. The loop is in Ruby so that +break+ need not jump over the extension.
  module Iteration
    include Enumerable

    def each
      return enum_for(:each) unless block_given?

      while (item = __next__)
        yield item
      end
      self
    end
  end

  # Makes +uniq+, sets and hash keys agree with <tt>==</tt>. A class with ids has a better +hash+ of its own.
  module Equality
    def eql?(other) = self == other
    def hash = self.class.hash
  end

  require "solv/solv.so"

  # +Marshal+ stores the packages, but neither appdata nor the load callback.
  class Pool
    def self._load(bytes) = from_bytes(bytes)
    def _dump(_level) = to_bytes
    def dup = clone
  end
end

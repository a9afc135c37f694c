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

      pass = @restart ? @restart.call : self
      while (item = pass.__next__)
        yield item
      end
      self
    end
  end

  # Makes +uniq+, sets and hash keys agree with <tt>==</tt>. Each class has its own +hash+.
  module Equality
    def eql?(other) = self == other
  end

  # An extension only fits the Ruby that it was built for.
  require "solv/#{RUBY_VERSION[/\d+\.\d+/]}/solv"

  # +Marshal+ stores the packages, but neither appdata nor the load callback.
  class Pool
    def self._load(bytes) = from_bytes(bytes)
    def _dump(_level) = to_bytes
    def dup = clone
  end

  # Equal jobs are one key.
  class Job
    def hash = [how, what].hash
  end

  # Like <tt>==</tt>, +hash+ finishes the digest.
  class Chksum
    def hash = [type, raw].hash
  end

  # These attributes are collections, so each enumeration takes a new iterator.
  [[Pool, :solvables], [Pool, :repos], [Repo, :solvables]].each do |owner, name|
    owner.remove_method(name)
    owner.define_method(name) do
      restart = method(:"#{name}_iter")
      restart.call.tap { |collection| collection.instance_variable_set(:@restart, restart) }
    end
  end

  # As with <tt>File.open</tt>, a block gets the file, which is closed afterwards.
  module OpeningWithBlock
    def xfopen(*args, **keywords)
      file = super
      return file unless block_given?
      raise Error, "cannot open #{args.first || keywords[:fn]}" unless file

      begin
        yield(file).tap { file.close or raise Error, "cannot write #{args.first || keywords[:fn]}" }
      ensure
        file.close
      end
    end
  end
  singleton_class.prepend(OpeningWithBlock)
  private_constant :OpeningWithBlock
end

//! Readers and writers of package metadata.

#![forbid(unsafe_code)]

//! The rules of docs/architecture.md, checked on the source.

mod circles;
mod layers;
mod plain;
mod sources;

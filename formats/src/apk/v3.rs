//! Version 3: what the slots of its [ADB](super::adb) objects mean.

use solv_core::building::Batch;
use solv_core::{Comparison, DepKind, Pool};

use super::ApkFlags;
use super::adb::{Budget, Container, Schema, Value, malformed};
use super::fields::{Dependency, Field, PackageReader};
use crate::pkginfo::{Common, set_pkgid};
use crate::unreadable::Place;
use crate::{Error, Input, Result};

pub(super) const PACKAGE: Schema = *b"pckg";
const INDEX: Schema = *b"indx";
const INSTALLED: Schema = *b"idb\0";

const HDRID_SLOT: usize = 3;

fn field(slot: usize) -> Option<Field> {
    Some(match slot {
        1 => Field::Common(Common::Name),
        2 => Field::Common(Common::Version),
        4 => Field::Common(Common::Description),
        5 => Field::Common(Common::Arch),
        6 => Field::License,
        7 => Field::Origin,
        9 => Field::Common(Common::Url),
        11 => Field::Common(Common::BUILD_TIME),
        12 => Field::Common(Common::INSTALL_SIZE),
        13 => Field::Common(Common::DOWNLOAD_SIZE),
        14 => Field::ProviderPriority,
        15 => Field::Deps(DepKind::Requires),
        16 => Field::Deps(DepKind::Provides),
        18 => Field::Deps(DepKind::Supplements),
        19 => Field::Deps(DepKind::Recommends),
        _ => return None,
    })
}

/// An index or the installed database.
pub(super) fn read_list(batch: &mut Batch<'_>, reader: &mut PackageReader, input: &mut Input<'_>) -> Result<()> {
    let file = &input.name().to_owned();
    let mut container = Container::open(input)?;
    if ![INDEX, INSTALLED].contains(&container.schema) {
        return Err(Error::invalid("not an apk index or installed database"));
    }
    let block = container.first_block()?;
    let budget = Budget::for_block(&block);
    let [installed, offered] = Value::root(&block, &budget)?.first_slots()?;
    let is_index = container.schema == INDEX;
    for element in if is_index { offered } else { installed }.slots()? {
        if is_index {
            read_record(batch, reader, element, file)?;
        } else {
            let package = element.bytes()?.get(4..).ok_or_else(|| malformed("an installed package is cut short"))?;
            read_package_block(batch, reader, package, &budget, file)?;
        }
        reader.finish(batch)?;
    }
    container.check_rest()
}

pub(super) fn read_package(batch: &mut Batch<'_>, reader: &mut PackageReader, input: &mut Input<'_>) -> Result<()> {
    let file = &input.name().to_owned();
    let mut container = Container::open(input)?;
    if container.schema != PACKAGE {
        return Err(Error::invalid("not an apk package"));
    }
    let block = container.first_block()?;
    read_package_block(batch, reader, &block, &Budget::for_block(&block), file)
}

fn read_package_block(
    pool: &mut Pool,
    reader: &mut PackageReader,
    block: &[u8],
    budget: &Budget,
    file: &str,
) -> Result<()> {
    let [record] = Value::root(block, budget)?.first_slots()?;
    read_record(pool, reader, record, file)?;
    if reader.options.contains(ApkFlags::WITH_PKGID) { set_pkgid(&mut reader.draft, block) } else { Ok(()) }
}

fn read_record(pool: &mut Pool, reader: &mut PackageReader, record: Value<'_>, file: &str) -> Result<()> {
    let place = Place { file, line: None };
    for (value, slot) in record.slots()?.zip(1..).filter(|(value, _)| !value.is_null()) {
        match field(slot) {
            Some(Field::Common(Common::Number(key))) => reader.draft.attributes.set_num(key, value.number()?),
            Some(Field::ProviderPriority) => reader.set_provider_priority(pool, value.number()?),
            Some(Field::Deps(kind)) => {
                value
                    .slots()?
                    .try_for_each(|element| reader.add_dependency(pool, kind, &dependency(element)?, place))?;
            }
            Some(field) => reader.set(pool, field, value.text()?, place)?,
            None if slot == HDRID_SLOT => reader.set_hdrid(value.bytes()?),
            None => {}
        }
    }
    Ok(())
}

fn dependency(object: Value<'_>) -> Result<Dependency<'_>> {
    const COMPARISONS: [(u64, Comparison); 3] =
        [(1, Comparison::EQUAL), (2, Comparison::LESS), (4, Comparison::GREATER)];
    const FUZZY: u64 = 8;
    const CONFLICT: u64 = 16;
    let [name, version, bits] = object.first_slots()?;
    let (name, version, bits) = (name.text()?, version.text()?, bits.number()?);
    let given: Comparison = COMPARISONS.iter().filter(|(bit, _)| bits & bit != 0).map(|&(_, it)| it).collect();
    let comparison = match given {
        _ if version.is_empty() => Comparison::empty(),
        _ if given.is_empty() => Comparison::EQUAL,
        _ => given,
    };
    let is_fuzzy = bits & FUZZY != 0 && !version.is_empty();
    Ok(Dependency { is_negated: bits & CONFLICT != 0, name, comparison, is_fuzzy, version })
}

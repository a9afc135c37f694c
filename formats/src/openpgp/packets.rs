//! OpenPGP data as a list of packets, from its binary form or from ASCII armour.

use std::io::Read;

use bstr::ByteSlice;
use pgp::armor::{BlockType, Dearmor, DearmorOptions};
use pgp::packet::PacketHeader;
use pgp::ser::Serialize;
use pgp::types::{PacketLength, Tag};

use crate::io::{Block, Blocks, LONGEST_UNIT};
use crate::{Error, Input, Result};

/// A packet, of which only the frame has been looked at.
#[derive(Clone, Copy)]
pub(super) struct Packet<'a> {
    pub(super) header: PacketHeader,
    pub(super) body: &'a [u8],
    /// With the header.
    whole: &'a [u8],
}

impl Packet<'_> {
    pub(super) fn tag(&self) -> Tag {
        self.header.tag()
    }
}

pub(super) fn split(mut data: &[u8]) -> Result<Vec<Packet<'_>>> {
    let mut packets = Vec::new();
    while !data.is_empty() {
        let bad = |cause| Error::invalid(format!("OpenPGP packet {} {cause}", packets.len() + 1));
        let start = data;
        let header = PacketHeader::try_from_reader(&mut data).map_err(|_| bad("has a bad header"))?;
        let PacketLength::Fixed(len) = header.packet_length() else { return Err(bad("has no fixed length")) };
        let body = data.split_off(..len as usize).ok_or_else(|| bad("is cut"))?;
        packets.push(Packet { header, body, whole: &start[..start.len() - data.len()] });
    }
    Ok(packets)
}

/// The content of a file.
pub(super) struct Document {
    /// `None` if it is binary.
    pub(super) text: Option<Vec<u8>>,
    /// The packets of each armoured block, or of the whole binary file.
    pub(super) blocks: Vec<Vec<u8>>,
}

impl Document {
    /// Armour of any other kind, and text around it, is passed over.
    pub(super) fn read(input: &mut Input<'_>, kind: BlockType) -> Result<Self> {
        let start = input.peek(3)?;
        if start.first().is_some_and(|byte| byte & 0x80 != 0) && start != b"\xef\xbb\xbf" {
            let mut data = Vec::new();
            if input.take(LONGEST_UNIT as u64 + 1).read_to_end(&mut data)? > LONGEST_UNIT {
                return Err(Error::invalid(format!("OpenPGP data of more than {} MiB", LONGEST_UNIT >> 20)));
            }
            // Otherwise it is a text that starts with an accent.
            if !data.contains_str(format!("\n-----BEGIN {kind}-----")) {
                return Ok(Self { text: None, blocks: vec![data] });
            }
            input.unread(&data);
        }
        let mut block = Block::default();
        Blocks::new(input).next(&mut block, |_| None)?;
        Self::from_text(block, kind)
    }

    pub(super) fn from_text(block: Block, kind: BlockType) -> Result<Self> {
        let (begin, end) = (format!("-----BEGIN {kind}-----"), format!("-----END {kind}-----"));
        let (mut blocks, mut open) = (Vec::new(), None::<(u64, Vec<u8>)>);
        for (line, number) in block.text.lines().map(<[u8]>::trim_ascii).zip(block.first_line..) {
            if open.is_none() && line == begin.as_bytes() {
                open = Some((number, Vec::new()));
            }
            if let Some((_, armour)) = &mut open {
                armour.extend(line.iter().chain(b"\n"));
            }
            if let Some((first_line, armour)) = open.take_if(|_| line == end.as_bytes()) {
                blocks.push(unarmour(&armour).map_err(|error| error.at_line(first_line))?);
            }
        }
        match open {
            Some((line, _)) => Err(Error::invalid("unarmor failure: the block has no end").at_line(line)),
            None if blocks.is_empty() => Err(Error::invalid(format!("unarmor failure: there is no {kind}"))),
            None => Ok(Self { text: Some(block.text), blocks }),
        }
    }
}

fn unarmour(armour: &[u8]) -> Result<Vec<u8>> {
    let mut data = Vec::new();
    let result = Dearmor::with_options(armour, DearmorOptions::new().enable_crc24_check()).read_to_end(&mut data);
    // The library's messages can quote the whole rest of the input.
    result.map(|_| data).map_err(|error| {
        let is_checksum = error.to_string().contains("invalid crc24");
        Error::invalid(format!(
            "unarmor failure: the block {}",
            if is_checksum { "has a wrong checksum" } else { "is malformed" }
        ))
    })
}

struct Joined<'p, 'a>(&'p [Packet<'a>]);

impl Serialize for Joined<'_, '_> {
    fn to_writer<W: std::io::Write>(&self, out: &mut W) -> pgp::errors::Result<()> {
        Ok(self.0.iter().try_for_each(|packet| out.write_all(packet.whole))?)
    }

    fn write_len(&self) -> usize {
        self.0.iter().map(|packet| packet.whole.len()).sum()
    }
}

/// The armour of a key, without what a keyring notes for itself.
pub(super) fn armoured(key: &[Packet<'_>]) -> Result<Vec<u8>> {
    let is_public =
        |tag| matches!(tag, Tag::PublicKey | Tag::PublicSubkey | Tag::UserId | Tag::UserAttribute | Tag::Signature);
    let (public, mut text): (Vec<_>, _) =
        (key.iter().copied().filter(|packet| is_public(packet.tag())).collect(), Vec::new());
    let result = pgp::armor::write(&Joined(&public), BlockType::PublicKey, &mut text, None, true);
    result.map(|()| text).map_err(|error| Error::invalid(error.to_string()))
}

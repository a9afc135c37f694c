//! The C++ caller as `solv-api` sees it. Each of its methods tells whether it ended without an exception.

use std::pin::Pin;

use solv_api::{Error, Foreign, Host, Object, Result, Slot, Work};

use crate::bridge;
use crate::call::Handle;

pub(crate) struct Caller<'a>(pub(crate) Pin<&'a mut bridge::Host>);

fn unless_thrown<T>(went_well: bool, result: T) -> Result<T> {
    went_well.then_some(result).ok_or(Error::Raised)
}

impl Host for Caller<'_> {
    fn keep(&mut self, slot: Slot, value: Option<Foreign>) -> Result<()> {
        unless_thrown(self.0.as_mut().keep(slot.0, value.map_or(0, |value| value.0)), ())
    }

    fn call(&mut self, slot: Slot, argument: Object) -> Result<bool> {
        let mut answer = false;
        unless_thrown(self.0.as_mut().call(slot.0, Box::new(Handle(argument)), &mut answer), answer)
    }

    fn read(&mut self, file: Foreign) -> Result<Vec<u8>> {
        cxx::let_cxx_string!(bytes = "");
        unless_thrown(self.0.as_mut().read(file.0, bytes.as_mut()), bytes.as_bytes().to_vec())
    }

    fn write(&mut self, file: Foreign, bytes: &[u8]) -> Result<()> {
        unless_thrown(self.0.as_mut().write(file.0, bytes), ())
    }

    fn detached(&mut self, work: &mut Work<'_>) -> Result<()> {
        let mut goes_on = true;
        work(&mut || {
            goes_on = goes_on && self.0.as_mut().poll();
            !goes_on
        });
        unless_thrown(goes_on, ())
    }
}

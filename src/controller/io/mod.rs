//! The controller's wires: digital lines, analog outputs and auxiliary serial ports.

mod com;
mod lines;

pub use com::{COM_PORTS, ComIndex, ComPort};
pub use lines::{LINES, LineChange, LineNumber};

use crate::lang::action::Bank;
use lines::LineState;

const ANALOG_OUTPUTS: usize = 11;

#[derive(Clone, Debug, Default)]
pub struct Io {
    inputs: [LineState; LINES],
    outputs: [LineState; LINES],
    analog_outputs: [i32; ANALOG_OUTPUTS],
    com: [ComPort; COM_PORTS],
    /// LSON: programs read the home switches in place of the inputs.
    shows_home_switches: bool,
}

impl Io {
    fn bank(&self, bank: Bank) -> &[LineState; LINES] {
        match bank {
            Bank::In => &self.inputs,
            Bank::Out => &self.outputs,
        }
    }

    pub fn is_on(&self, bank: Bank, line: LineNumber) -> bool {
        self.bank(bank)[line.index()].is_on()
    }

    pub fn is_disabled(&self, bank: Bank, line: LineNumber) -> bool {
        self.bank(bank)[line.index()].frozen.is_some()
    }

    pub fn states(&self, bank: Bank) -> [bool; LINES] {
        self.bank(bank).map(LineState::is_on)
    }

    /// Bit 0 is line 1.
    pub fn bits(&self, bank: Bank) -> u16 {
        self.states(bank)
            .into_iter()
            .rev()
            .fold(0, |bits, on| bits << 1 | u16::from(on))
    }

    /// What a wire or a program asks for. A disabled line does not follow until it is enabled.
    #[must_use]
    pub fn drive(&mut self, bank: Bank, line: LineNumber, on: bool) -> Option<LineChange> {
        self.replace(
            bank,
            line,
            LineState {
                driven: on,
                ..self.bank(bank)[line.index()]
            },
        )
    }

    /// Disables a line in a state or, with `None`, enables it.
    #[must_use]
    pub fn freeze(&mut self, bank: Bank, line: LineNumber, frozen: Option<bool>) -> Option<LineChange> {
        self.replace(
            bank,
            line,
            LineState {
                frozen,
                ..self.bank(bank)[line.index()]
            },
        )
    }

    fn replace(&mut self, bank: Bank, line: LineNumber, state: LineState) -> Option<LineChange> {
        let was_on = self.is_on(bank, line);
        match bank {
            Bank::In => self.inputs[line.index()] = state,
            Bank::Out => self.outputs[line.index()] = state,
        }
        (state.is_on() != was_on).then_some(LineChange {
            bank,
            line,
            on: !was_on,
        })
    }

    /// `axis` counts from 1.
    pub fn analog_output(&self, axis: i32) -> i32 {
        self.analog_outputs.get(axis as usize - 1).copied().unwrap_or(0)
    }

    pub fn set_analog_output(&mut self, axis: i32, value: i32) {
        if let Some(output) = self.analog_outputs.get_mut(axis as usize - 1) {
            *output = value;
        }
    }

    pub fn shows_home_switches(&self) -> bool {
        self.shows_home_switches
    }

    pub fn show_home_switches(&mut self, shown: bool) {
        self.shows_home_switches = shown;
    }

    pub fn com_ports(&self) -> &[ComPort; COM_PORTS] {
        &self.com
    }

    pub fn com(&self, port: ComIndex) -> &ComPort {
        &self.com[port.get()]
    }

    pub fn com_mut(&mut self, port: ComIndex) -> &mut ComPort {
        &mut self.com[port.get()]
    }

    pub fn clear_com_ports(&mut self) {
        for port in &mut self.com {
            port.clear();
        }
    }

    /// Roughly how much memory the ports' buffers take.
    pub fn bytes(&self) -> usize {
        self.com
            .iter()
            .map(|port| port.received().len() + port.sent().len())
            .sum()
    }
}

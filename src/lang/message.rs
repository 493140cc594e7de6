//! Something to tell the user, as data. It is put into English or Spanish only where it is shown.

/// A key into the translation files, and the values for its blanks.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Message {
    pub key: &'static str,
    pub arguments: Vec<(&'static str, Argument)>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Argument {
    Text(String),
    Number(i64),
    Message(Message),
    /// The `.help` of this message.
    Help(Message),
    /// Worded one to a line.
    Lines(Vec<Message>),
}

/// Builds a [`Message`] from a key and `name = value` pairs.
macro_rules! msg {
    ($key:expr $(, $name:ident = $value:expr)* $(,)?) => {
        $crate::lang::Message {
            key: $key,
            arguments: vec![$((stringify!($name), $crate::lang::Argument::from($value))),*],
        }
    };
}
pub(crate) use msg;

macro_rules! arguments {
    ($($type:ty => |$value:ident| $argument:expr;)*) => {
        $(impl From<$type> for Argument {
            fn from($value: $type) -> Self {
                $argument
            }
        })*
    };
}

arguments! {
    String => |text| Self::Text(text);
    &String => |text| Self::Text(text.clone());
    &str => |text| Self::Text(text.to_owned());
    i32 => |number| Self::Number(number.into());
    u32 => |number| Self::Number(number.into());
    u64 => |number| Self::Number(number as i64);
    usize => |number| Self::Number(number as i64);
    // Lengths and angles are told to the nearest whole unit.
    f64 => |number| Self::Number(libm::round(number) as i64);
    Message => |message| Self::Message(message);
    Vec<Message> => |lines| Self::Lines(lines);
}

//! How a row of the table becomes a setting, with its typed readers.

/// Declares a group of settings. A row is `reader: Type, NAME = key, label, kind, default, help;`,
/// with a slider after the help if it has one. Each row gives a static, and a method of both
/// `Settings` and `Config` that reads it.
///
/// With `=> Struct` after the group's name, all its settings can also be read at once, into fields
/// named as the readers.
macro_rules! group {
    (@slider) => {
        Slider::None
    };
    (@slider $slider:expr) => {
        $slider
    };
    ($(#[$doc:meta])* $group:ident => $whole:ty; $($reader:ident: $value:ty, $name:ident = $($part:expr),*;)*) => {
        group! { $(#[$doc])* $group; $($reader: $value, $name = $($part),*;)* }

        impl From<&crate::Settings> for $whole {
            fn from(settings: &crate::Settings) -> Self {
                Self { $($reader: settings.$reader()),* }
            }
        }

        impl From<&crate::Config> for $whole {
            fn from(config: &crate::Config) -> Self {
                Self { $($reader: config.$reader()),* }
            }
        }
    };
    (
        $(#[$doc:meta])* $group:ident;
        $($reader:ident: $value:ty, $name:ident = $key:expr, $label:expr, $kind:expr, $default:expr, $help:expr $(, $slider:expr)?;)*
    ) => {
        $(pub static $name: Setting = Setting {
            key: $key,
            label: $label,
            help: $help,
            kind: $kind,
            default: $default,
            slider: group!(@slider $($slider)?),
        };)*

        $(#[$doc])*
        pub static $group: &[&Setting] = &[$(&$name),*];

        impl crate::Settings {
            $(pub fn $reader(&self) -> $value {
                self.get(&$name)
            })*
        }

        impl crate::Config {
            $(pub fn $reader(&self) -> $value {
                self.get(&$name)
            })*
        }
    };
}

pub(crate) use group;

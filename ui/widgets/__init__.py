"""Controls, dialogs and colours that every page uses."""

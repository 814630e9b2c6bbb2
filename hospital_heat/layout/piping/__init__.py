"""Where the hoses run, in a module and between the modules. Geometry only: no flow and no heat."""

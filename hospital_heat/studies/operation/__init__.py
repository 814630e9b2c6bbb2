"""Running a built hospital: what to set in this weather, and what a failure leaves."""

"""From a prediction and its error to what a user decides on: limits, classes, net pay and volumes."""

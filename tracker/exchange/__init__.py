"""Tables written for people and their spreadsheets: templates and exports."""

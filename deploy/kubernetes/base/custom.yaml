# Replace this file with your own settings. See docs/deployment.md.
{}

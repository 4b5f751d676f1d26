name: Bindings

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:

permissions:
  contents: read

jobs:
  bindings:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
          cache: npm
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x
      - run: npm ci

      - name: Fail if the committed bindings are stale
        run: npx --no -- bindloom check

      - name: Fail on a breaking change that the snapshot does not record
        run: npx --no -- bindloom diff

      # This packs what `native` builds here. Download other platforms' libraries first, if `package.native` names any.
      - name: Build the NuGet package
        run: npx --no -- bindloom pack

      - uses: actions/upload-artifact@v4
        with:
          name: nuget
          path: artifacts/*.nupkg

      - name: Publish a tagged version
        if: github.ref_type == 'tag'
        run: npx --no -- bindloom publish
        env:
          NUGET_API_KEY: ${{ secrets.NUGET_API_KEY }}

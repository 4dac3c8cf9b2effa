SAMPLE = build/synthetic-sample
PREFIX ?= $(HOME)/.local
GRIDCLEAR = dotnet build/bin/GridClear.Pipeline/release/gridclear.dll
BUILD = --configuration Release --no-restore --verbosity quiet

# Paths reach the shell as variables, so that spaces and quotes in them stay text.
export STUDY PREFIX URLS
export DOTNET_CLI_TELEMETRY_OPTOUT = 1
export DOTNET_NOLOGO = 1

.PHONY: all restore pipeline dashboard test lint format docs install clean

all: pipeline
	@[ -n "$$STUDY" ] || $(GRIDCLEAR) sample $(SAMPLE) --force >&2
	@$(GRIDCLEAR) run "$${STUDY:-$(SAMPLE)}"

restore:
	@dotnet restore Pipeline.sln --locked-mode --verbosity quiet >&2

pipeline: restore
	@dotnet build pipeline $(BUILD) >&2

dashboard: restore
	@dotnet build dashboard $(BUILD) >&2
	@dotnet build/bin/GridClear.Dashboard/release/gridclear-dashboard.dll $${URLS:+--urls "$$URLS"}

test: restore
	dotnet build Pipeline.sln $(BUILD)
	dotnet test tests --configuration Release --no-build --logger "trx;LogFileName=tests.trx" --results-directory build/results

lint: restore
	dotnet tool restore
	dotnet csharpier check .
	dotnet build Pipeline.sln $(BUILD) --no-incremental -warnaserror

format:
	dotnet tool restore
	dotnet csharpier format .

docs: restore
	GRIDCLEAR_WRITE_DOCS=1 dotnet test tests $(BUILD) --filter ReferencePageTests

install: restore
	@sh scripts/install pipeline gridclear
	@sh scripts/install dashboard gridclear-dashboard

clean:
	rm -rf build
